import { InputError } from "@mvsk/linalg";
import { open } from "../cells/open.ts";
import { type Sheet, textOf } from "../cells/sheet.ts";
import { ASSET_LABELS, normalise, toName } from "../header/labels.ts";
import { checkLimit } from "../limits.ts";
import { checkOptions } from "../options.ts";
import type { FileOptions, Source } from "../types.ts";
import { type Log, list, printable, quote } from "../words.ts";

/** Titles and footers beside the most assets. */
const SPARE_ROWS = 1000;

/** The cells of a file that lists assets. */
export async function openList(source: Source, options: FileOptions, log: Log): Promise<Sheet> {
  checkOptions(options);
  checkLimit(printable(source.name), "bytes in a side file", source.bytes.length);
  const { sheet } = await open(source, options, log);
  checkLimit(sheet.name, "assets", sheet.rows / 2 - SPARE_ROWS);
  return sheet;
}

/** The first column whose label fits the best pattern. */
export function findLabel(labels: readonly string[], patterns: readonly RegExp[]): number | undefined {
  const plain = labels.map(normalise);
  return patterns.map((pattern) => plain.findIndex((label) => pattern.test(label))).find((column) => column >= 0);
}

export function findAssetColumn(labels: readonly string[]): number | undefined {
  return findLabel(labels, ASSET_LABELS);
}

/** The column that was asked for, else the best by its label, else the only candidate. */
export function chooseColumn(
  name: string,
  labels: readonly string[],
  candidates: readonly number[],
  patterns: readonly RegExp[],
  chosen: string | undefined,
): number {
  const own = candidates.map((column) => labels[column] ?? "");
  const at =
    chosen === undefined
      ? (findLabel(own, patterns) ?? (candidates.length === 1 ? 0 : -1))
      : own.findIndex((label) => normalise(label) === normalise(chosen));
  if (at >= 0) return candidates[at];
  const fault = chosen === undefined ? "has several columns that could be meant" : `has no column ${quote(chosen)}`;
  const found = own.some(Boolean) ? `: it has ${list(own.map(quote))}` : "";
  throw new InputError(`${name} ${fault}${found}. Keep only two columns: the asset, and its value.`);
}

/** The asset of each row. None may be missing or stand twice. */
export function readAssets(sheet: Sheet, rows: readonly number[], column: number): string[] {
  const seen = new Map<string, number>();
  for (const row of rows) {
    const asset = toName(textOf(sheet.cell(row, column)));
    if (asset === "")
      throw new InputError(`${sheet.name}, ${sheet.place(row)} names no asset. Name it, or remove the row.`);
    const earlier = seen.get(asset);
    if (earlier !== undefined) {
      const places = `${sheet.place(earlier)} and ${sheet.place(row)}`;
      throw new InputError(`${sheet.name}: ${quote(asset)} stands twice, in ${places}. Keep one row for each asset.`);
    }
    seen.set(asset, row);
  }
  return [...seen.keys()];
}
