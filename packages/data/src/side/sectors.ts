import { InputError } from "@mvsk/linalg";
import { range } from "../arrays.ts";
import { filledRows, textOf } from "../cells/sheet.ts";
import { INDEX_LABEL, normalise, toName } from "../header/labels.ts";
import { labelsOf } from "../header/tables.ts";
import type { ByAsset, FileOptions, Source } from "../types.ts";
import { type Log, quote } from "../words.ts";
import { chooseColumn, findAssetColumn, findLabel, openList, readAssets } from "./list.ts";

/** By preference. */
const SECTOR = [
  /^(gics|icb|trbc)?(sector|sektor|secteur|branche)s?(name)?$/,
  /^((gics)?industry(group)?|groups?|category|(asset)?class|region|country)$/,
];
/** A header stands below no more titles than this. */
const TITLE_ROWS = 20;

/** The sector of each asset, from two columns with or without a header, or from a wider table with one. */
export async function parseSectors(source: Source, options: FileOptions = {}): Promise<ByAsset<string>> {
  const log: Log = { notes: [], warnings: [] };
  const sheet = await openList(source, options, log);
  const filled = filledRows(sheet).filter((row) => !/^(# |sep=)/.test(textOf(sheet.cell(row, 0))));
  const isPair = (row: number): boolean => labelsOf(sheet, row).filter(Boolean).length > 1;
  const top = filled.slice(0, TITLE_ROWS).findIndex((row) => isHeader(labelsOf(sheet, row), options.field));
  const labels = top < 0 ? [] : labelsOf(sheet, filled[top]);
  // A lone word is an asset that lacks its sector. A lone sentence, or what an empty row sets apart, is a remark.
  const isEntry = (row: number, i: number): boolean =>
    isPair(row)
      ? !/^(source|notes?):/i.test(textOf(sheet.cell(row, 0)))
      : filled[i - 1] === row - 1 && /^[^\s:]+$/.test(labelsOf(sheet, row).join(""));
  const rows = filled.slice(top < 0 ? filled.findIndex(isPair) : top + 1, filled.findLastIndex(isEntry) + 1);
  if (!rows.some(isPair)) {
    throw new InputError(
      `${sheet.name} has no row with an asset and a sector. Write one on each line, as in ALFA,Energy.`,
    );
  }
  const grid = rows.map((row) => labelsOf(sheet, row));
  const width = grid.reduce((most, cells) => Math.max(most, cells.length), 0);
  const beyond = grid.findIndex((cells) => top >= 0 && cells.length > labels.length);
  if (beyond >= 0) {
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[beyond])} has more cells than the header names. Put quotes around cells that hold the separator.`,
    );
  }
  const isIndex = (column: number): boolean => top >= 0 && width > 2 && INDEX_LABEL.test(normalise(labels[column]));
  const used = range(width).filter((column) => !isIndex(column) && grid.some((cells) => cells[column]));
  const key = findAssetColumn(labels) ?? used[0];
  const column = chooseColumn(
    sheet.name,
    labels,
    used.filter((other) => other !== key),
    SECTOR,
    options.field,
  );
  const entries = readAssets(sheet, rows, key).map((asset, i) => {
    if (grid[i][column]) return [asset, toName(grid[i][column])];
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[i])}: ${quote(asset)} has no sector. Give it one, or remove the row.`,
    );
  });
  return { values: Object.fromEntries(entries), ...log };
}

function isHeader(labels: readonly string[], field: string | undefined): boolean {
  const named =
    findLabel(labels, SECTOR) !== undefined ||
    (field !== undefined && labels.map(normalise).includes(normalise(field)));
  return (
    labels.length > 1 &&
    (named || findAssetColumn(labels.filter((label) => !/^(KEY|COIN|ID|FUND|TIC|SYM|RIC)$/.test(label))) !== undefined)
  );
}
