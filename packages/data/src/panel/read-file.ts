import { InputError } from "@mvsk/linalg";
import { range } from "../arrays.ts";
import { open } from "../cells/open.ts";
import { type Sheet, textOf, transpose } from "../cells/sheet.ts";
import { parseDate } from "../dates/parse.ts";
import { describeColumns } from "../header/columns.ts";
import { isNumeric, kindOf } from "../header/kinds.ts";
import { kindOfField } from "../header/labels.ts";
import { findLayout, type Group } from "../header/layout.ts";
import { chooseTable, findTables, labelsOf, type Table, titleOf } from "../header/tables.ts";
import { detectDecimal } from "../numbers/decimal.ts";
import type { Reading, ReturnsOptions, Source } from "../types.ts";
import { type Log, printable, quote } from "../words.ts";
import { fillPanel } from "./fill-panel.ts";
import type { Panel } from "./panel.ts";
import type { Selection } from "./select.ts";

/** So many dates side by side, and no numbers, make a header of dates. */
const DATES_ACROSS = 3;
/** A row of totals or averages, by its first cell. */
const SUMMARY = /^(totals?|sum|mean|average|avg|std|stdev|min|max|median|count)\b/i;

export interface FileContents {
  readonly panels: readonly Panel[];
  readonly reading: Reading;
  /** What its labels or percent signs say that it holds. */
  readonly hint: "prices" | "returns" | undefined;
}

/** One file through the stages: bytes, cells, header, dates, numbers. */
export async function readFile(
  source: Source,
  options: ReturnsOptions,
  selection: Selection,
  log: Log,
): Promise<FileContents> {
  const opened = await open(source, options, log);
  const { table: found, stacked } = pickTable(opened.sheet, options.table, log);
  const turned = turnIfAcross(opened.sheet, found);
  const sheet = turned ?? opened.sheet;
  const table = turned ? { above: [0], rows: range(turned.rows).slice(1) } : found;
  const columns = describeColumns(sheet, table);
  const { layout, groups, key, field } = findLayout(sheet, table.rows, columns, options.field, log);
  const rows = withoutSummary(sheet, table.rows, groups, log);
  const values = range(columns.roles.length).filter((column) => columns.roles[column] === "values");
  const decimal = options.decimal ?? detectDecimal(sheet, rows, values);
  const context = { sheet, width: columns.roles.length, decimal, key, options, selection, log };
  const filled = groups.map((group) =>
    fillPanel(context, group, groups.length > 1 ? ownRows(sheet, rows, group) : rows),
  );
  const { dates } = filled[0];
  const reading: Reading = {
    ...opened.reading,
    ...stacked,
    layout: turned ? "transposed" : layout,
    range: `${sheet.place(rows[0])} to ${sheet.place(rows[rows.length - 1])}`,
    ...(field ? { field: printable(field) } : {}),
    ...(dates ? { dates: printable(dates) } : {}),
    decimal,
  };
  const hint = filled.some((part) => part.sawPercentage) ? "returns" : kindOfField(field ?? "");
  return { panels: filled.map((part) => part.panel), reading, hint };
}

function pickTable(
  sheet: Sheet,
  chosen: ReturnsOptions["table"],
  log: Log,
): { table: Table; stacked?: Pick<Reading, "tables" | "table"> } {
  const tables = findTables(sheet);
  if (tables.length === 0) {
    const fault = sheet.rows === 0 ? "is empty" : "has no rows of numbers";
    throw new InputError(
      `${sheet.name} ${fault}. It needs a header of assets, and a row of prices or returns for each period.`,
    );
  }
  if (tables.length === 1 && chosen === undefined) return { table: tables[0] };
  const titles = tables.map((table) => printable(titleOf(sheet, table)));
  const index = chooseTable(sheet.name, titles, chosen);
  if (chosen === undefined) {
    log.warnings.push(
      `${sheet.name} holds ${tables.length} tables. Read the first, ${quote(titles[0])}; --table picks another.`,
    );
  }
  return { table: tables[index], stacked: { tables: titles, table: index + 1 } };
}

/** The table turned over, if its dates run across the top. */
function turnIfAcross(sheet: Sheet, { above, rows }: Table): Sheet | undefined {
  const isDate = (label: string): boolean =>
    /^\D|^\d+\D|^\d{6}/.test(label) &&
    kindOf(label) !== "number" &&
    Number.isFinite(
      Math.max(
        ...(["dmy", "mdy"] as const).map((order) => parseDate(label, true)?.day(order) || Number.NEGATIVE_INFINITY),
      ),
    );
  const top = [above.at(-1), rows[0]].find((row) => {
    if (row === undefined || isNumeric(kindOf(sheet.cell(row, 0)))) return false;
    const labels = labelsOf(sheet, row).slice(1).filter(Boolean);
    return (
      labels.length >= DATES_ACROSS && labels.every(isDate) && kindOf(sheet.cell(rows[rows.length - 1], 0)) !== "date"
    );
  });
  return top === undefined ? undefined : transpose(sheet, [top, ...rows.filter((row) => row > top)]);
}

/** Without the rows at the foot that have words where the date belongs. A mistyped date stays, to be refused. */
function withoutSummary(sheet: Sheet, rows: readonly number[], groups: readonly Group[], log: Log): readonly number[] {
  const isSummary = (row: number): boolean =>
    groups.every(({ date }) => {
      if (!date)
        return (
          SUMMARY.test(textOf(sheet.cell(row, 0))) ||
          (labelsOf(sheet, row).length === 2 && /:$/.test(textOf(sheet.cell(row, 0))))
        );
      return !/^\d/.test(date(row)) && !parseDate(date(row), true);
    });
  const end = rows.findLastIndex((row) => !isSummary(row)) + 1;
  if (end === rows.length || end < rows.length / 2) return rows;
  log.warnings.push(`${sheet.name}: passed over what follows ${sheet.place(rows[end - 1])}, which has no date.`);
  return rows.slice(0, end);
}

/** Histories that stand side by side differ in length. */
function ownRows(sheet: Sheet, rows: readonly number[], { date, columns }: Group): number[] {
  const own = rows.filter(
    (row) => /\d/.test(date?.(row) ?? "") || columns.some((column) => isNumeric(kindOf(sheet.cell(row, column)))),
  );
  return own;
}
