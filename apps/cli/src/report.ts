import { createHash } from "node:crypto";
import { type ReportInput, renderReport } from "@mvsk/report";
import type { Session } from "./session.ts";
import { VERSION } from "./version.ts";

/** The page of --report, with all that it takes to get the result again. */
export function pageOf({ args, files, options, table, switches }: Session, input: ReportInput): string {
  return renderReport({
    data: table,
    warnings: files.warnings,
    notes: files.notes,
    files: files.sources.map(({ name, bytes }) => ({ name, sha256: createHash("sha256").update(bytes).digest("hex") })),
    // Factors from a file are named among the files, and would fill pages.
    options: switches.factors === undefined ? options : { ...options, factors: undefined },
    command: ["mvsk", ...args.map(quoteForShell)].join(" "),
    software: `mvsk ${VERSION}`,
    ...input,
  });
}

function quoteForShell(word: string): string {
  return /^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
