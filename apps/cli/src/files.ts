import { isUtf8 } from "node:buffer";
import { type ByAsset, type FileOptions, InputError, type Remarks, type Source } from "@mvsk/data";
import { readSources } from "@mvsk/data/node";
import { tell } from "./print/terminal.ts";

type Parse<Value> = (source: Source, options: FileOptions) => Promise<ByAsset<Value>>;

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
   * A file with a value for each asset. It often comes from another program than the prices do, so --encoding and
   * --decimal apply only where the file cannot be read without them.
   */
  async byAsset<Value>(path: string, parse: Parse<Value>, given: FileOptions): Promise<Record<string, Value>> {
    const [source] = await this.read([path]);
    const encoding = isUtf8(source.bytes) ? undefined : given.encoding;
    const parsed = await parse(source, { encoding }).catch((error) => {
      if (given.decimal === undefined) throw error;
      return parse(source, { encoding, decimal: given.decimal });
    });
    return this.heed(parsed).values;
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
