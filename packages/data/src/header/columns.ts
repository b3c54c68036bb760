import { InputError } from "@mvsk/linalg";
import { differences, range, spread } from "../arrays.ts";
import { cellsOf, type Sheet, textOf } from "../cells/sheet.ts";
import { isClock, parseDate } from "../dates/parse.ts";
import { checkLimit } from "../limits.ts";
import { isNumeric, type Kind, kindOf } from "./kinds.ts";
import { ASSET_LABELS, DATE_LABEL, INDEX_LABEL, normalise } from "./labels.ts";
import { labelsOf, type Table } from "./tables.ts";

/** Rows looked at to tell what a column holds: this many from the top, and as many spread over the rest. */
const SAMPLED_ROWS = 12;
/** Prices pass for YYYYMM one time in eight, so this many in a row are no accident. */
const COMPACT_DATES = 6;
/** Fewer rows may count up by one by chance. */
const COUNTED_ROWS = 5;

/** An "index" numbers the rows. A "key" is labelled as holding assets' names. */
export type Role = "date" | "clock" | "index" | "key" | "text" | "values" | "empty";

export interface Columns {
  /** The rows of the header, top first, each with a label for every column. */
  readonly header: readonly (readonly string[])[];
  /** The lowest label of each column. */
  readonly labels: readonly string[];
  readonly roles: readonly Role[];
}

export function describeColumns(sheet: Sheet, { above, rows }: Table): Columns {
  const sampled = [...rows.slice(0, SAMPLED_ROWS), ...spread(rows.slice(SAMPLED_ROWS), SAMPLED_ROWS)];
  const sample = sampled.map((row) => cellsOf(sheet, row));
  const lengths = sample.map((cells) => cells.length).sort((a, b) => a - b);
  const typical = lengths[lengths.length >> 1];
  let header = headerRows(sheet, above).map((row) => labelsOf(sheet, row));
  // R's write.table leaves out the label of the row names.
  if (
    header.at(-1)?.length === typical - 1 &&
    hasRowNames(
      header[header.length - 1],
      sample.map((cells) => textOf(cells[0])),
    )
  ) {
    header = [["", ...header[header.length - 1]]];
  }
  // A lone label above several columns is a title.
  if (
    typical > 2 &&
    header.every((labels) => labels.length === 1) &&
    !DATE_LABEL.test(normalise(header.at(-1)?.[0] ?? ""))
  )
    header = [];
  const width = Math.max(
    header.length > 0 ? typical : lengths[lengths.length - 1],
    ...header
      .slice(-3)
      .filter((labels, i, all) => i === all.length - 1 || labels.length > 2 * all[all.length - 1].length)
      .map((labels) => labels.length),
  );
  checkLimit(sheet.name, "cells", rows.length * width);
  header = header.map((labels) => range(width).map((column) => labels[column] ?? ""));
  const labels = range(width).map((column) => header.findLast((row) => row[column])?.[column] ?? "");
  const first = labels.findIndex((label, column) => label !== "" || sample.some((cells) => textOf(cells[column])));
  const roles = labels.map((label, column) => {
    const texts = sample.map((cells) => textOf(cells[column]));
    const own = header.at(-1)?.[column] ?? "";
    const unnamed =
      column === first &&
      header.length > 0 &&
      (INDEX_LABEL.test(normalise(own)) || (header.length > 1 && /^(price|ticker)$/i.test(own)));
    return roleOf(texts, normalise(label), unnamed, column === first);
  });
  if (!roles.includes("values") && !roles.includes("key")) {
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[0])}: found no column of numbers. Separate the cells with commas, semicolons or tabs.`,
    );
  }
  return { header, labels, roles };
}

/** The rows that stand together directly above the data. An empty row parts them from a title. */
function headerRows(sheet: Sheet, above: readonly number[]): number[] {
  const isComment = (row: number): boolean =>
    /^(#|sep=)/.test(textOf(sheet.cell(row, 0))) && cellsOf(sheet, row).length === 1;
  const rows = above.filter((row) => !isComment(row));
  const step = rows.length > 2 && differences(rows).every((gap) => gap === 2) ? 2 : 1;
  return rows.slice(rows.findLastIndex((row, i) => i === 0 || row - rows[i - 1] > step));
}

function hasRowNames(header: readonly string[], firsts: readonly string[]): boolean {
  const label = normalise(header[0]);
  if (INDEX_LABEL.test(label) || DATE_LABEL.test(label)) return false;
  return firsts.every((text) => kindOf(text) === "date") || isCounter(firsts);
}

function roleOf(sample: readonly string[], label: string, unnamed: boolean, first: boolean): Role {
  const kinds = sample.map(kindOf);
  const tally = (test: (kind: Kind) => boolean): number => kinds.filter(test).length;
  const [dates, words, numbers] = [
    tally((kind) => kind === "date"),
    tally((kind) => kind === "text"),
    tally(isNumeric),
  ];
  if (dates > words + numbers) return "date";
  if (words > 0 && sample.every(isClock)) return "clock";
  const dated = DATE_LABEL.test(label);
  if ((first || dated) && areNumericDates(sample, dated, unnamed)) return "date";
  if ((unnamed || dated || first) && isCounter(sample)) return "index";
  if (unnamed) return words > numbers ? "key" : "index";
  if (label === "time" && !kinds.includes("number") && !first) return "text";
  if (dated && (first || !kinds.includes("number")) && !(label === "data" && kinds.includes("number")))
    return numbers > 0 && /^(month|day|week|period)$/.test(label)
      ? "index"
      : words > 0 && !first && !label.endsWith("date")
        ? "text"
        : "date";
  if (ASSET_LABELS.some((pattern) => pattern.test(label)) && !kinds.includes("number")) return "key";
  if (numbers === 0 && words > 0 && !sample.some((text) => /^\W?\d/.test(text) && first === false && label === ""))
    return "text";
  return label === "" && kinds.every((kind) => kind === "empty") ? "empty" : "values";
}

/** Under a label such as "Date", any number that can be a date is one. Elsewhere it must be plain from its form. */
function areNumericDates(sample: readonly string[], dated: boolean, unnamed: boolean): boolean {
  const texts = sample.filter((text) => isNumeric(kindOf(text)));
  const valid = texts.filter((text) => Number.isFinite(parseDate(text, true)?.day("ymd")));
  if (valid.length <= texts.length / 2) return false;
  if (dated || (unnamed && !(isCounter(sample) && texts[0].length === 5))) return true;
  return (
    texts.length >= COMPACT_DATES && valid.length === texts.length && texts.every((text) => /^(\d\d){3,4}$/.test(text))
  );
}

/** 0, 1, 2… or "t1", "t2"… at the top of the column. */
function isCounter(sample: readonly string[]): boolean {
  const counts = sample.slice(0, SAMPLED_ROWS).map((text) => Number(/^[A-Za-z_ ]{0,12}(\d+)$/.exec(text)?.[1]));
  return (counts[0] <= 2 || counts.length >= COUNTED_ROWS) && differences(counts).every((step) => step === 1);
}
