import { InputError } from "@mvsk/linalg";
import { firstRepeat, range } from "../arrays.ts";
import { type Sheet, textOf } from "../cells/sheet.ts";
import { type Log, list, quote } from "../words.ts";
import type { Columns, Role } from "./columns.ts";
import { ASSET_LABELS, chooseField, normalise, toName } from "./labels.ts";
import { readNames } from "./names.ts";

/** Rows looked at for a date that stands twice. */
const SAMPLED_ROWS = 1000;

/** Columns of values that share their dates. Bloomberg gives each asset dates of its own. */
export interface Group {
  /** The date of a row as text, or undefined for a table without dates. */
  readonly date: ((row: number) => string) | undefined;
  readonly columns: number[];
  readonly assets: string[];
}

export interface Layout {
  readonly layout: "wide" | "long" | "single-asset";
  readonly groups: readonly Group[];
  /** The column of assets' names in a long table, whose one group has one column and no assets. */
  readonly key?: number;
  readonly field?: string;
}

export function findLayout(
  sheet: Sheet,
  rows: readonly number[],
  columns: Columns,
  chosen: string | undefined,
  log: Log,
): Layout {
  const { labels } = columns;
  const [dates, values] = [withRole(columns, "date"), withRole(columns, "values")];
  const words = withRole(columns, "key", "text");
  const key = dates.length > 0 ? findKey(sheet, rows, columns, dates[0]) : undefined;
  if (values.length === 0) throw new InputError(`${sheet.name} has no column of prices or returns. Add one.`);
  if (key !== undefined) {
    const field = chooseField(
      sheet.name,
      values.map((column) => labels[column]),
      chosen,
    );
    const matching = values.filter((column) => labels[column] === field);
    if (matching.length > 1)
      throw new InputError(`${sheet.name} has several columns ${quote(field)}. Name them apart.`);
    const date = dates.find((column) => normalise(labels[column]) === "date") ?? dates[0];
    return {
      layout: "long",
      key,
      field,
      groups: [{ date: dateReader(sheet, columns, date), columns: matching, assets: [] }],
    };
  }
  if (dates.length === 0 && words.length > 0 && words[0] < values[0]) {
    throw new InputError(
      `${sheet.name}, ${sheet.place(rows[0])}: ${quote(textOf(sheet.cell(rows[0], words[0])))} is neither a date nor a number. ` +
        "Write dates as YYYY-MM-DD, or remove that column.",
    );
  }
  const header = columns.header.map((row) =>
    values.map((column) => row[column] || nameOverDates(columns, row, column)),
  );
  const { names, fields } = readNames(header, chosen);
  if (chosen !== undefined && !fields) {
    throw new InputError(`${sheet.name} has a column for each asset, and no fields. Use --assets in place of --field.`);
  }
  const field = fields && chooseField(sheet.name, fields, chosen);
  const single = !names && (fields !== undefined || values.length === 1);
  if (!names && !single) log.warnings.push(`${sheet.name} has no header, so its assets are named by their position.`);
  if (words.length > 0 && !single) {
    log.warnings.push(`${sheet.name}: passed over the text in ${list(words.map((column) => quote(labels[column])))}.`);
  }
  const groups = new Map<number | undefined, Group>();
  values.forEach((column, i) => {
    if (fields && fields[i] !== field) return;
    const asset = toName(names?.[i] ?? (single ? stem(sheet.name) : `Asset ${i + 1}`));
    if (asset === "") {
      throw new InputError(
        `${sheet.name}, ${sheet.place(rows[0])}: column ${column + 1} has numbers but no name in the header. ` +
          "Name or remove it, and put quotes around numbers that hold the separator.",
      );
    }
    const date = single ? dates[0] : (dates.findLast((other) => other < column) ?? dates[0]);
    const group = groups.get(date) ?? {
      date: date === undefined ? undefined : dateReader(sheet, columns, date),
      columns: [],
      assets: [],
    };
    group.columns.push(column);
    group.assets.push(asset);
    groups.set(date, group);
  });
  return { layout: single ? "single-asset" : "wide", field, groups: [...groups.values()] };
}

function withRole({ roles }: Columns, ...wanted: Role[]): number[] {
  return range(roles.length).filter((column) => wanted.includes(roles[column]));
}

/** The column of assets in a long table: by its label, or else the text beside dates that repeat. */
function findKey(sheet: Sheet, rows: readonly number[], columns: Columns, date: number): number | undefined {
  const keys = withRole(columns, "key");
  const labelled = ASSET_LABELS.flatMap((pattern) =>
    keys.filter((key) => pattern.test(normalise(columns.labels[key]))),
  );
  const [text] = withRole(columns, "key", "text");
  if (text === undefined) return undefined;
  const textsOf = (column: number): string[] =>
    rows.slice(0, SAMPLED_ROWS).map((row) => textOf(sheet.cell(row, column)));
  const key = labelled[0] ?? text;
  const [dates, names] = [textsOf(date), textsOf(key)];
  const datesRepeat = new Set(dates).size <= dates.length / 2;
  const namesRun = names.filter((name, i) => name !== "" && name === names[i - 1]).length >= names.length / 2;
  const isLong =
    labelled.length > 0
      ? namesRun || firstRepeat(dates) !== undefined
      : datesRepeat || (namesRun && new Set(names).size > 1 && firstRepeat(dates) !== undefined);
  return isLong ? key : undefined;
}

/** Bloomberg writes a security's name above its own column of dates. */
function nameOverDates({ roles, header }: Columns, row: readonly string[], column: number): string {
  const paired = roles[column - 1] === "date" && roles.indexOf("date") !== roles.lastIndexOf("date");
  return paired && (row !== header.at(-1) || header.length === 1) ? row[column - 1] : "";
}

/** Joins what is spread over columns: a date and a time, or a year, a month and a day. */
function dateReader(sheet: Sheet, { roles, labels }: Columns, column: number): (row: number) => string {
  const text = (row: number, at: number): string => textOf(sheet.cell(row, at));
  if (roles[column + 1] === "clock") return (row) => `${text(row, column)} ${text(row, column + 1)}`;
  const parts = ["year", "month", "day"].map((part) => labels.findIndex((label) => normalise(label) === part));
  if (parts[0] !== column || parts[1] < 0) return (row) => text(row, column);
  const present = parts.filter((part) => part >= 0);
  return (row) => present.map((part) => text(row, part)).join("-");
}

/** "data/ALFA Historical Data.csv.gz" is ALFA. */
function stem(path: string): string {
  const file = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return file
    .replace(/(\.(csv|tsv|txt|json|xlsx?|parquet|gz|zip))+$/i, "")
    .replace(/( Stock Price History| Historical Data)$/, "");
}
