import type { Cell } from "../cells/sheet.ts";
import { parseDate } from "../dates/parse.ts";
import { isGap, isNumber } from "../numbers/parse.ts";

/** A "code" is bare digits, which may be a number, a ticker such as 7203, or a date such as 20230102. */
export type Kind = "empty" | "gap" | "code" | "number" | "date" | "text";

export function kindOf(cell: Cell | undefined): Kind {
  if (cell === undefined || cell === "") return "empty";
  if (typeof cell !== "string")
    return typeof cell === "number" && Number.isInteger(cell) && cell >= 0 ? "code" : "number";
  if (/^\d+$/.test(cell)) return "code";
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return "date";
  if (isNumber(cell)) return "number";
  if (isGap(cell)) return "gap";
  return /\d/.test(cell) && parseDate(cell, false) ? "date" : "text";
}

export function isNumeric(kind: Kind): boolean {
  return kind === "code" || kind === "number";
}
