import { resolve } from "node:path";
import { formatCsv, InputError } from "@mvsk/data";
import { checkOutput, writeOutput } from "@mvsk/data/node";
import type { ReportInput } from "@mvsk/report";
import { formatJson, print, printJson, tell } from "./print/terminal.ts";
import type { Session } from "./session.ts";

const FORMAT_VERSION = 1;

/** A command's result, in each form that can be asked for. */
export interface Outcome {
  readonly result: object;
  /** For people. */
  lines(): string[];
  /** For --out. Undefined where there is nothing that may be used. */
  readonly rows?: () => (string | number)[][];
  /** For --report. */
  readonly report?: ReportInput;
}

/** Refuses, before long work, what could not be written after it. */
export function checkOutputs({ switches: { out, report }, files }: Session): void {
  for (const path of [out, report]) {
    if (path === "-") throw new InputError('An output needs a file name, not "-". For standard output, use --json.');
    if (path !== undefined) checkOutput(path, files.paths);
  }
  if (out !== undefined && /\.(xlsx?|parquet|gz|zip|html?)$/i.test(out)) {
    throw new InputError(`--out writes CSV or JSON, which ${out} is not. End the name in .csv or .json.`);
  }
  if (out !== undefined && report !== undefined && resolve(out) === resolve(report)) {
    throw new InputError(`--out and --report both name ${out}. Give each its own file.`);
  }
}

export async function deliver(session: Session, { result, lines, rows, report: input }: Outcome): Promise<void> {
  const { definition, switches, files } = session;
  const json = {
    formatVersion: FORMAT_VERSION,
    command: definition.name,
    ...result,
    warnings: files.warnings,
    data: dataOf(session),
  };
  const write = async (path: string, content: string): Promise<void> => {
    await writeOutput(path, content, files.paths);
    tell(`Wrote ${path}.`);
  };
  if (switches.json) printJson(json);
  else print(lines());
  const { out, report } = switches;
  if (out !== undefined && rows) await write(out, /\.json$/i.test(out) ? formatJson(json) : formatCsv(rows()));
  else if (out !== undefined) tell(`Did not write ${out}, since there is no usable portfolio.`);
  if (report !== undefined && input) await write(report, (await import("./report.ts")).pageOf(session, input));
}

function dataOf({ table: { kind, returns, frequency, periodsPerYear, dates } }: Session): object {
  const [from = null, to = null] = [dates?.[0], dates?.at(-1)];
  return { kind, periods: returns.rows, frequency, periodsPerYear: periodsPerYear ?? null, from, to };
}
