import { isUtf8 } from "node:buffer";
import { type ByAsset, InputError, type Remarks, type ReturnsOptions, type Source } from "@mvsk/data";
import { readSources } from "@mvsk/data/node";
import { tell } from "./print/terminal.ts";

type Hints = Pick<ReturnsOptions, "encoding" | "decimal" | "dateOrder">;
type Parse<T> = (source: Source, hints: Hints) => Promise<T>;

/** Reads the user's files, tells what was noticed in them, and remembers both. */
export class Files {
  /** No output may replace one of these. */
  readonly paths: string[] = [];
  readonly sources: Source[] = [];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];

  async read(paths: readonly string[]): Promise<Source[]> {
    if (paths.includes("-") && this.paths.includes("-")) {
      throw new InputError('Standard input ("-") can be read only once. Name a file for the other.');
    }
    const sources = await readSources(paths);
    const known = new Set(this.paths);
    this.sources.push(...sources.filter((_, i) => !known.has(paths[i])));
    this.paths.push(...paths.filter((path) => !known.has(path)));
    return sources;
  }

  /**
   * A file beside the main ones. It often comes from another program than they do, so --encoding, --decimal and
   * --date-order apply only where it cannot be read without them.
   */
  async side<T>(path: string, parse: Parse<T>, { encoding, decimal, dateOrder }: Hints): Promise<T> {
    const [source] = await this.read([path]);
    const plain = { encoding: isUtf8(source.bytes) ? undefined : encoding };
    return parse(source, plain).catch((error) => {
      if ((decimal ?? dateOrder) === undefined) throw error;
      return parse(source, { ...plain, decimal, dateOrder });
    });
  }

  async byAsset<Value>(path: string, parse: Parse<ByAsset<Value>>, hints: Hints): Promise<Record<string, Value>> {
    return this.heed(await this.side(path, parse, hints)).values;
  }

  heed<T extends Remarks>(remarks: T): T {
    remark("Note", remarks.notes, this.notes);
    this.warn(...remarks.warnings);
    return remarks;
  }

  warn(...warnings: readonly string[]): void {
    remark("Warning", warnings, this.warnings);
  }
}

/** Tells each remark once. */
function remark(label: string, remarks: readonly string[], told: string[]): void {
  for (const text of remarks) {
    if (told.includes(text)) continue;
    told.push(text);
    tell(`${label}: ${text}`);
  }
}
