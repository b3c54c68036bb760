import { InputError } from "@mvsk/linalg";
import { range } from "../arrays.ts";
import { cellsOf, filledRows, type Sheet, textOf, transpose } from "../cells/sheet.ts";
import { isNumeric, kindOf } from "../header/kinds.ts";
import { INDEX_LABEL, normalise } from "../header/labels.ts";
import { labelsOf } from "../header/tables.ts";
import { detectDecimal, notANumber } from "../numbers/decimal.ts";
import { isPercentage, parseNumber } from "../numbers/parse.ts";
import type { AssetValuesOptions, ByAsset, Source } from "../types.ts";
import { type Log, quote } from "../words.ts";
import { chooseColumn, findAssetColumn, findLabel, openList, readAssets } from "./list.ts";

const WEIGHT = /weight|gewicht|poids|peso|alloc|anteil|^(w|wt|%|pct|percent(age)?|%of.*)$/;
const AMOUNT = /^((market|mkt|current|position)?val(ue)?|amount|(markt)?wert)(usd|eur|gbp|chf)?$/;
const SHARES = /^(shares|quantity|qty|units|stuck)$/;
const EXPECTED = /return|rendite|^(mean|mu|expected.*|forecast)$/;
const TOTAL = /^(|(grand|portfolio)?totals?|sum|summe|gesamt)$/;
/** Weights rounded to whole percents miss their sum by about this share. */
const ROUNDING = 0.02;
/** Sums up to here are fractions, even with leverage. */
const LARGEST_SUM = 3;

interface Column {
  readonly name: string;
  readonly label: string;
  readonly assets: string[];
  readonly numbers: number[];
  /** Whether the numbers are fractions for certain: they had percent signs, or the option said so. */
  readonly scaled: boolean;
}

/** A number for each asset, such as an expected return. Under a label with a percent sign, they are percentages. */
export async function parseAssetValues(source: Source, options: AssetValuesOptions = {}): Promise<ByAsset<number>> {
  const log: Log = { notes: [], warnings: [] };
  const column = await readColumn(source, options, [EXPECTED], log);
  const percent = !column.scaled && column.label.includes("%");
  if (percent) log.notes.push(`${column.name}: read ${quote(column.label)} as percentages.`);
  return divided(column, percent ? 100 : 1, log);
}

/** Weights as fractions. Numbers that add up to 100 are percentages, and market values become shares of their sum. */
export async function parseHoldings(source: Source, options: AssetValuesOptions = {}): Promise<ByAsset<number>> {
  const log: Log = { notes: [], warnings: [] };
  const column = await readColumn(source, options, [WEIGHT, AMOUNT], log);
  const total = sum(column.numbers);
  const divisor = unitOf(column, total, log);
  if (Math.abs(total / divisor - 1) > ROUNDING) {
    log.warnings.push(`${column.name}: the weights add up to ${Number((total / divisor).toPrecision(4))}, not 1.`);
  }
  return divided(column, divisor, log);
}

function unitOf({ name, label, scaled }: Column, total: number, log: Log): number {
  if (SHARES.test(normalise(label))) {
    throw new InputError(`${name}: ${quote(label)} counts shares. Give a column of weights or of market values.`);
  }
  if (scaled || Math.abs(total - 1) <= ROUNDING) return 1;
  if (Math.abs(total / 100 - 1) <= ROUNDING || label.includes("%")) {
    log.notes.push(`${name}: read the weights as percentages.`);
    return 100;
  }
  if (Math.abs(total) <= LARGEST_SUM) return 1;
  if (total > 0 && AMOUNT.test(normalise(label))) {
    log.notes.push(`${name}: took each ${quote(label)} as a share of their sum.`);
    return total;
  }
  throw new InputError(
    `${name}: the weights add up to ${Number(total.toPrecision(6))}, which is neither 1 nor 100. ` +
      'Write them as fractions or with percent signs, or head the column "Market value" if they are amounts.',
  );
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, next) => total + next, 0);
}

function divided({ assets, numbers }: Column, divisor: number, log: Log): ByAsset<number> {
  return { values: Object.fromEntries(assets.map((asset, i) => [asset, numbers[i] / divisor])), ...log };
}

async function readColumn(
  source: Source,
  options: AssetValuesOptions,
  patterns: readonly RegExp[],
  log: Log,
): Promise<Column> {
  const sheet = upright(await openList(source, options, log), patterns);
  const { labels, rows, key, column } = locate(sheet, patterns, options.field);
  const decimal = options.decimal ?? detectDecimal(sheet, rows, [column]);
  const cells = rows.map((row) => sheet.cell(row, column) ?? "");
  const numbers = cells.map((cell, i) => {
    const value = parseNumber(cell, decimal);
    if (!Number.isNaN(value)) return options.percent && !isPercentage(cell) ? value / 100 : value;
    throw notANumber(
      sheet,
      rows[i],
      textOf(sheet.cell(rows[i], key)),
      cell,
      decimal,
      "Write a number, or remove the row.",
    );
  });
  const bare = cells.findIndex((cell, i) => !isPercentage(cell) && numbers[i] !== 0);
  if (bare >= 0 && !options.percent && cells.some((cell) => typeof cell === "string" && isPercentage(cell))) {
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[bare])} lacks the percent sign that others have. Write them alike.`,
    );
  }
  const size = endsWithTotal(textOf(sheet.cell(rows[rows.length - 1], key)), numbers) ? rows.length - 1 : rows.length;
  if (size < rows.length) log.notes.push(`${sheet.name}: passed over the total in ${sheet.place(rows[size])}.`);
  return {
    name: sheet.name,
    label: labels[column] ?? "",
    assets: readAssets(sheet, rows.slice(0, size), key),
    numbers: numbers.slice(0, size),
    scaled: options.percent === true || cells.some(isPercentage),
  };
}

/** Total is also a company, so the number must fit too. */
function endsWithTotal(lastName: string, numbers: readonly number[]): boolean {
  const total = sum(numbers);
  const whole = [1, 100].some((unit) => Math.abs(total / unit - 1) <= ROUNDING);
  return (
    TOTAL.test(normalise(lastName)) && !whole && Math.abs((2 * numbers[numbers.length - 1]) / total - 1) <= ROUNDING
  );
}

/** Turns over a row of names above a row of numbers. */
function upright(sheet: Sheet, patterns: readonly RegExp[]): Sheet {
  const rows = filledRows(sheet);
  if (rows.length !== 2) return sheet;
  const [names, numbers] = rows.map((row) => cellsOf(sheet, row));
  const labels = names.map(textOf);
  const across =
    numbers.length > 1 &&
    numbers.every((cell) => isNumeric(kindOf(cell))) &&
    names.every((cell) => kindOf(cell) !== "number") &&
    (findAssetColumn(labels) ?? findLabel(labels, patterns)) === undefined;
  return across ? transpose(sheet, rows) : sheet;
}

/** The header if there is one, the rows of assets, and the columns of their names and numbers. */
function locate(
  sheet: Sheet,
  patterns: readonly RegExp[],
  field: string | undefined,
): { labels: string[]; rows: number[]; key: number; column: number } {
  const filled = filledRows(sheet).filter((row) => !/^(# |sep=)/.test(textOf(sheet.cell(row, 0))));
  const isEntry = (row: number): boolean => {
    const cells = cellsOf(sheet, row).filter((cell) => cell !== "");
    return cells.length > 1 && cells.some((cell) => isNumeric(kindOf(cell)));
  };
  const isWide = (row: number): boolean => labelsOf(sheet, row).length > 1;
  const last = filled.findLastIndex((row) => isEntry(row));
  const labelled = filled.findIndex(
    (row, i) => i < last && isWide(row) && !isEntry(row) && isHeader(labelsOf(sheet, row), patterns),
  );
  // pandas heads a Series that has no name with ",0".
  const first = labelled >= 0 ? labelled + 1 : filled.findIndex(isEntry);
  if (last < 0) {
    throw new InputError(
      `${sheet.name} has no row with an asset and a number. Write one on each line, as in ALFA,0.25.`,
    );
  }
  const above = first > 0 && isWide(filled[first - 1]) ? labelsOf(sheet, filled[first - 1]) : [];
  // A row with a gap or a typing slip for its number is no header or footer: it stays, to be refused.
  const isFaulty = (row: number): boolean =>
    isWide(row) &&
    labelsOf(sheet, row)
      .slice(1)
      .some((text) => /^\W?\d/.test(text) || kindOf(text) === "gap");
  const slip = labelled < 0 && above.length > 0 && above[0] !== "" && isFaulty(filled[first - 1]);
  const labels = slip ? [] : above;
  let end = last + 1;
  while (
    end < filled.length &&
    filled[end] === filled[end - 1] + 1 &&
    (isWide(filled[end])
      ? !/[: ]/.test(textOf(sheet.cell(filled[end], 0)))
      : cellsOf(sheet, filled[end]).length === 1 &&
        /^[^\s:#]+$/.test(textOf(sheet.cell(filled[end], 0))) &&
        sheet.cell(filled[end], 1) === "" &&
        sheet.separator !== undefined)
  )
    end++;
  const rows = filled.slice(slip ? first - 1 : first, end);
  const grid = rows.map((row) => cellsOf(sheet, row));
  const width = grid.reduce((most, cells) => Math.max(most, cells.length), 0);
  const share = (column: number, test: (kind: ReturnType<typeof kindOf>) => boolean): number =>
    grid.filter((cells) => test(kindOf(cells[column]))).length / grid.length;
  const used = range(width).filter((column) => share(column, (kind) => kind !== "empty") > 0);
  const key = findAssetColumn(labels) ?? used.find((column) => share(column, (kind) => kind === "text") > 0) ?? used[0];
  const beyond = grid.findIndex((cells) => labels.length > 1 && cells.length > labels.length);
  if (beyond >= 0) {
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[beyond])} has more cells than the header names. Put quotes around cells that hold the separator.`,
    );
  }
  const numeric = used.filter(
    (column) =>
      column !== key && (share(column, isNumeric) > 0 || findLabel([labels[column] ?? ""], patterns) !== undefined),
  );
  const candidates = numeric.filter(
    (column) => numeric.length === 1 || column > key || !INDEX_LABEL.test(normalise(labels[column] ?? "")),
  );
  return { labels, rows, key, column: chooseColumn(sheet.name, labels, candidates, patterns, field) };
}

function isHeader(labels: readonly string[], patterns: readonly RegExp[]): boolean {
  return findAssetColumn(labels) !== undefined && findLabel(labels, patterns) !== undefined;
}
