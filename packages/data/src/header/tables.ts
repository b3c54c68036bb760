import { InputError } from "@mvsk/linalg";
import { firstRepeat, range } from "../arrays.ts";
import { cellsOf, type Sheet, textOf } from "../cells/sheet.ts";
import { parseDate } from "../dates/parse.ts";
import { list, quote } from "../words.ts";
import { isNumeric, type Kind, kindOf } from "./kinds.ts";

/** No header or title is taller. */
const HEADER_ROWS = 8;
/** The most rows of settings, such as "Start Date", that stand directly on a header with numbers in it. */
const PREAMBLE_ROWS = 50;
/** An undated first row of distinct whole numbers this long is a row of tickers. */
const TICKER = /^\d{3,}$/;

/** Rows of data, and the rows of words above them, top first. Empty rows are in neither. */
export interface Table {
  readonly above: number[];
  readonly rows: number[];
}

/** The stacked tables of a sheet, without titles and footers. */
export function findTables(sheet: Sheet): Table[] {
  const blocks = findBlocks(sheet);
  const longest = blocks.reduce((most, block) => Math.max(most, block.rows.length), 0);
  const tables: Table[] = [];
  let between: number[] = [];
  for (const block of blocks) {
    if (block.rows.length < longest && isPreamble(sheet, block)) {
      between = block.above;
      continue;
    }
    const table = liftHeader(sheet, block.above.length > 0 ? block : { above: between, rows: block.rows });
    const previous = tables.at(-1);
    if (previous && continues(sheet, previous, table)) for (const row of table.rows) previous.rows.push(row);
    else tables.push(table);
  }
  return tables.filter((table) => table.rows.length > 0);
}

export function titleOf(sheet: Sheet, { above, rows }: Table): string {
  const title = above.at(-2);
  return title === undefined ? `from ${sheet.place(rows[0])}` : labelsOf(sheet, title).filter(Boolean).join(", ");
}

/** The position of the table that was asked for, by number or by words of its title. */
export function chooseTable(name: string, titles: readonly string[], chosen: string | number = 1): number {
  const words = String(chosen).toLowerCase();
  const index = /^\d+$/.test(words)
    ? Number(words) - 1
    : titles.findIndex((title) => title.toLowerCase().includes(words));
  if (index >= 0 && index < titles.length) return index;
  const known = list(titles.map((title, i) => `${i + 1} (${quote(title)})`));
  throw new InputError(`${name} has no table ${quote(String(chosen))}. Pass --table with one of ${known}.`);
}

export function labelsOf(sheet: Sheet, row: number): string[] {
  return cellsOf(sheet, row).map(textOf);
}

function kindsOf(sheet: Sheet, row: number): Kind[] {
  return cellsOf(sheet, row).map(kindOf);
}

/** Runs of rows that hold a number or a date, or nothing but gaps. */
function findBlocks(sheet: Sheet): Table[] {
  const blocks: Table[] = [{ above: [], rows: [] }];
  for (let row = 0; row < sheet.rows; row++) {
    const role = roleOf(sheet, row);
    if (role === "none") continue;
    if (role === "words" && blocks[blocks.length - 1].rows.length > 0) blocks.push({ above: [], rows: [] });
    const { above, rows } = blocks[blocks.length - 1];
    (role === "data" ? rows : above).push(row);
    if (above.length > HEADER_ROWS) above.shift();
  }
  return blocks.filter((block) => block.rows.length > 0);
}

function roleOf(sheet: Sheet, row: number): "none" | "words" | "data" {
  let role: "none" | "words" | "data" = "none";
  for (let column = 0, cell = sheet.cell(row, 0); cell !== undefined; cell = sheet.cell(row, ++column)) {
    const kind = kindOf(cell);
    if (kind === "date" || isNumeric(kind)) return "data";
    if (kind === "text") role = "words";
    else if (kind === "gap" && role === "none") role = "data";
  }
  return role;
}

/** Settings such as "Start Date, 1/2/2023" or "Rows, 84", and a title that is a date or a year. */
function isPreamble(sheet: Sheet, { above, rows }: Table): boolean {
  return rows.slice(0, PREAMBLE_ROWS).every((row) => {
    const kinds = kindsOf(sheet, row).filter((kind) => kind !== "empty");
    if (kinds.length === 1)
      return kinds[0] === "date" || (kinds[0] === "code" && above.length === 0) || kinds[0] === "gap";
    return kinds[0] === "text" && !(kinds.includes("date") && kinds.includes("number"));
  });
}

/** Moves a header that passed for data, as "Date,7203,6758" does, to the rows above. */
function liftHeader(sheet: Sheet, { above, rows }: Table): Table {
  const typical = kindsOf(sheet, rows[rows.length >> 1]);
  const head = rows.slice(0, Math.min(PREAMBLE_ROWS, rows.length >> 1));
  const misfit = (row: number): boolean => {
    const kinds = kindsOf(sheet, row);
    const date = typical.indexOf("date");
    if (date >= 0)
      return kinds[date] !== "date" || kinds.filter((kind) => kind !== "empty").length * typical.length === 0;
    return typical.some((kind, column) => isNumeric(kind) && (kinds[column] === "text" || kinds[column] === "date"));
  };
  const fitting = head.findIndex((row) => !misfit(row));
  const misfits = fitting < 0 ? head : head.slice(0, fitting);
  // A row with decimals is data with a fault, and is refused later.
  let lifted = misfits.findLastIndex((row) => !kindsOf(sheet, row).includes("number")) + 1;
  if (lifted === 0 && !typical.includes("date") && !hasHeader(sheet, above, typical) && isTickers(sheet, rows))
    lifted = 1;
  return lifted === 0 ? { above, rows } : { above: [...above, ...rows.slice(0, lifted)], rows: rows.slice(lifted) };
}

/** Whether the last of the rows `above` has labels for most of a row like `typical`. */
function hasHeader(sheet: Sheet, above: readonly number[], typical: readonly Kind[]): boolean {
  const filled = typical.filter((kind) => kind !== "empty").length;
  return above.some(
    (row) =>
      labelsOf(sheet, row).filter(Boolean).length >
      Math.max(filled / 2, filled > 2 ? 1 : 0) - (filled === 2 ? 1 : 0) * Number(sheet.cell(row, 0) === ""),
  );
}

function isTickers(sheet: Sheet, rows: readonly number[]): boolean {
  const labels = labelsOf(sheet, rows[0]);
  const filled = labels.filter(Boolean);
  if (firstRepeat(filled) !== undefined || (labels[0].length >= 8 && parseDate(labels[0], true))) return false;
  return (
    filled.every(
      (label) => TICKER.test(label) || kindOf(label) === "gap" || (labels[0] === "" && kindOf(label) === "code"),
    ) || isCounting(labels)
  );
}

/** The names 0, 1, 2… that pandas gives to columns that have none. */
function isCounting(labels: readonly string[]): boolean {
  return labels.length > 1 && [0, 1].some((first) => labels.every((label, i) => label === String(first + i)));
}

/** Whether `next` is more of `table`, after a repeated header or a comment. Any other interruption is refused. */
function continues(sheet: Sheet, table: Table, next: Table): boolean {
  const header = table.above.map((row) => labelsOf(sheet, row).join());
  const isRepeat = (row: number): boolean => header.includes(labelsOf(sheet, row).join());
  const strangers = next.above.filter((row) => !isRepeat(row) && !textOf(sheet.cell(row, 0)).startsWith("#"));
  if (strangers.length === 0 || next.rows.length === 0) return true;
  const typical = kindsOf(sheet, next.rows[0]);
  const titled = range(2).every((i) => next.above.length > i);
  if (
    hasHeader(sheet, next.above, typical) &&
    (titled || typical.includes("date") || next.above[0] > table.rows[table.rows.length - 1] + 1)
  )
    return false;
  throw new InputError(
    `${sheet.name}, ${sheet.place(strangers[0])}: ${quote(labelsOf(sheet, strangers[0]).join(" ").trim())} ` +
      "interrupts the table, and is neither numbers nor the header of another. Correct or remove that row.",
  );
}
