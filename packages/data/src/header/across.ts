import { range } from "../arrays.ts";
import { labelsOf, type Sheet, textOf, transpose } from "../cells/sheet.ts";
import { isCompactDate, kindOf } from "./kinds.ts";

/** So many dates side by side, and nothing else, make a header of dates. */
const DATES_ACROSS = 3;
/** It stands below no more titles than this. */
const TITLE_ROWS = 20;
const LEADING_CELLS = 4;

const isDate = (label: string): boolean => kindOf(label) === "date" || isCompactDate(label);

/** The sheet turned over, if its dates run across the top and its assets down the side. */
export function turnIfAcross(sheet: Sheet): Sheet | undefined {
  const filled = (row: number): string[] => labelsOf(sheet, row).filter(Boolean);
  const hasDates = (row: number): boolean => {
    // The first few cells rule out most rows.
    const start = range(LEADING_CELLS)
      .map((column) => textOf(sheet.cell(row, column)))
      .filter(Boolean);
    if (!start.slice(1).every(isDate)) return false;
    const dates = filled(row).slice(1);
    return dates.every(isDate) && new Set(dates).size >= DATES_ACROSS;
  };
  const top = range(Math.min(TITLE_ROWS, sheet.rows)).find(hasDates);
  if (top === undefined) return undefined;
  const rows = range(sheet.rows).filter((row) => row >= top && filled(row).length > 1);
  // Futures are named by a month, and then the dates run down the side as usual.
  return rows.length > 1 && !isDate(filled(rows[1])[0]) ? transpose(sheet, rows) : undefined;
}
