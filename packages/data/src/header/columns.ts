import { differences, median, range, spread } from "../arrays.ts";
import { labelsOf, type Sheet } from "../cells/sheet.ts";
import { isClock, parseDate } from "../dates/parse.ts";
import { checkLimit } from "../limits.ts";
import { lowestLabels, readHeader } from "./header-rows.ts";
import { isCompactDate, isNumeric, type Kind, kindOf } from "./kinds.ts";
import { DATE_LABEL, INDEX_LABEL, normalise, SURELY_DATES } from "./labels.ts";
import type { Table } from "./tables.ts";

/** Rows looked at to tell what a column holds: this many from the top, and as many spread over the rest. */
const SAMPLED_ROWS = 10;
/** Prices pass for YYYYMM one time in eight, so this many in a row are no accident. */
const EVIDENT_DATES = 8;

/** An "index" numbers the rows, or is a part of the date. */
export type Role = "date" | "clock" | "index" | "text" | "values" | "empty";

export interface Column {
  readonly position: number;
  readonly label: string;
  /** Its cell in each row of the header, top first. */
  readonly header: readonly string[];
  /** Its cells in some of the rows. */
  readonly sample: readonly string[];
  readonly role: Role;
}

/** What each column of a table holds, by its label and a sample of its cells. */
export function describeColumns(sheet: Sheet, table: Table): Column[] {
  const { rows } = table;
  const sampled = [...rows.slice(0, SAMPLED_ROWS), ...spread(rows.slice(SAMPLED_ROWS), SAMPLED_ROWS)];
  const grid = sampled.map((row) => labelsOf(sheet, row));
  const lengths = grid.map((cells) => cells.length);
  const typical = median(lengths);
  let header = readHeader(sheet, table, typical);
  if (lacksIndexLabel(header.at(-1), typical, grid)) header = [["", ...header[header.length - 1]]];
  const labels = lowestLabels(header);
  const width = Math.max(labels.length, header.length > 0 ? typical : Math.max(...lengths));
  checkLimit(sheet.name, "cells", rows.length * width);
  const first = range(width).findIndex((position) => labels[position] || grid.some((cells) => cells[position]));
  let dated = false;
  return range(width).map((position) => {
    const sample = grid.map((cells) => cells[position] ?? "");
    const label = labels[position] ?? "";
    const role = roleOf(sample, header.length > 0 ? normalise(label) : undefined, position === first, dated);
    dated ||= role === "date";
    return { position, label, sample, role, header: header.map((row) => row[position] ?? "") };
  });
}

/** R's write.table leaves out the label of the row names. */
function lacksIndexLabel(labels: readonly string[] | undefined, width: number, grid: readonly string[][]): boolean {
  if (labels?.length !== width - 1 || [INDEX_LABEL, SURELY_DATES].some((pattern) => pattern.test(normalise(labels[0]))))
    return false;
  const firsts = grid.map((cells) => cells[0]);
  return firsts.every((text) => kindOf(text) === "date") || isCounter(firsts);
}

/** `label` is undefined where there is no header. `dated` says that a column to the left holds dates. */
function roleOf(sample: readonly string[], label: string | undefined, first: boolean, dated: boolean): Role {
  // Most columns end here, which keeps a wide table fast.
  if (!first && !DATE_LABEL.test(label ?? "") && kindOf(sample.at(-1)) === "number") return "values";
  const kinds = sample.map(kindOf);
  const tally = (test: (kind: Kind) => boolean): number => kinds.filter(test).length;
  const [dates, words, numbers] = [
    tally((kind) => kind === "date"),
    tally((kind) => kind === "text"),
    tally(isNumeric),
  ];
  if (dates > words + numbers) return "date";
  if (words > 0 && sample.every(isClock)) return "clock";
  const decimals = kinds.includes("number");
  const unnamed = first && label !== undefined && INDEX_LABEL.test(label) && !(label === "index" && decimals);
  const timely = DATE_LABEL.test(label ?? "");
  const sure = SURELY_DATES.test(label ?? "");
  if (sure || timely || unnamed) {
    if (isRowNumbers(sample)) return "index";
    if (sure || (!dated && (unnamed || !decimals) && holdsNumericDates(sample))) return "date";
  }
  if (first && holdsEvidentDates(sample)) return "date";
  if (first && timely && isMonotonic(sample)) return "index";
  if (first && isCounter(sample) && /^\D*[01]$/.test(sample[0])) return "index";
  if (words > 0 && !decimals && (numbers === 0 || words > numbers)) return "text";
  if (unnamed || (/^(month|day)$/.test(label ?? "") && dated && sample.every((text) => /^[0-3]?\d$/.test(text))))
    return "index";
  return !label && kinds.every((kind) => kind === "empty") ? "empty" : "values";
}

function isNumericDate(text: string): boolean {
  return Number.isFinite(parseDate(text, true)?.day("ymd"));
}

/** Where the label allows it, any number that can be a date is one. */
function holdsNumericDates(sample: readonly string[]): boolean {
  return sample.filter(isNumericDate).length > sample.length / 2;
}

/** Under any label: YYYYMM, YYYYMMDD, or years and day numbers that only rise or only fall. */
function holdsEvidentDates(sample: readonly string[]): boolean {
  const numbers = sample.filter((text) => isNumeric(kindOf(text)));
  const enough = numbers.length >= EVIDENT_DATES || numbers[0]?.length === 8;
  return enough && numbers.every(isNumericDate) && (numbers.every(isCompactDate) || isMonotonic(numbers));
}

/** Whole numbers that only rise or only fall, as prices do not. */
function isMonotonic(sample: readonly string[]): boolean {
  const steps = differences(sample.map(Number));
  return (
    sample.every((text) => /^\d+$/.test(text)) && (steps.every((step) => step > 0) || steps.every((step) => step < 0))
  );
}

/** Years and YYYYMMDD count up too, and so do a spreadsheet's day numbers, which start above 20,000 in 1954. */
function isRowNumbers(sample: readonly string[]): boolean {
  return isCounter(sample) && (!isNumericDate(sample[0]) || /^1\d{4}$/.test(sample[0]));
}

/** 0, 1, 2… or "t1", "t2"… at the top of the column. */
function isCounter(sample: readonly string[]): boolean {
  const counts = sample.slice(0, SAMPLED_ROWS).map((text) => Number(/^[A-Za-z_ ]{0,12}(\d+)$/.exec(text)?.[1]));
  return counts.length > 1 && differences(counts).every((step) => step === 1);
}
