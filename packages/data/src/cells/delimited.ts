import { checkLimit } from "../limits.ts";
import { type Lines, splitLines } from "./lines.ts";
import { detectSeparator } from "./separator.ts";
import { type Decimal, type Sheet, trim } from "./sheet.ts";

const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** So many digits and their power of ten are both exact in a float64, so their quotient is rounded correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

/** CSV and its kin. A general parser makes a string of every cell, which takes several times as long. */
export class DelimitedSheet implements Sheet {
  readonly name: string;
  readonly rows: number;
  readonly separator: string;
  private readonly lines: Lines;
  /** The current row, its text, and how many of its cells have been found. Cell j starts at `starts[j]`. */
  private row = -1;
  private line = "";
  private found = 0;
  private starts = new Int32Array(64);
  private values = new Float64Array(64);

  constructor(name: string, utf8: Uint8Array) {
    this.name = name;
    this.lines = splitLines(name, utf8);
    this.rows = this.lines.count;
    this.separator = detectSeparator(this.lines);
  }

  place(row: number): string {
    return `line ${this.lines.number(row)}`;
  }

  cell(row: number, column: number): string | undefined {
    this.moveTo(row);
    while (this.found <= column && this.starts[this.found] <= this.line.length) {
      this.close(this.endOfCell(this.starts[this.found]));
    }
    if (column >= this.found) return undefined;
    return unquote(trim(this.line.slice(this.starts[column], this.starts[column + 1] - 1)));
  }

  numbers(row: number, decimal: Decimal): Float64Array {
    this.moveTo(row);
    this.found = 0;
    const separator = this.separator.charCodeAt(0);
    const mark = decimal === "point" ? POINT : COMMA;
    while (this.starts[this.found] <= this.line.length) this.close(this.scanNumber(separator, mark));
    return this.values.subarray(0, this.found);
  }

  /** Stores the value of the next cell, or NaN unless it is a plain number, perhaps padded or quoted. Gives its end. */
  private scanNumber(separator: number, mark: number): number {
    const { line, found } = this;
    const { length } = line;
    let start = this.starts[found];
    while (start < length && line.charCodeAt(start) === SPACE) start++;
    const quoted = start < length && line.charCodeAt(start) === QUOTE;
    if (quoted) start++;
    const negative = start < length && line.charCodeAt(start) === MINUS;
    let digits = 0;
    let decimals = -1;
    let mantissa = 0;
    let code = 0;
    let i = negative ? start + 1 : start;
    for (; i < length; i++) {
      code = line.charCodeAt(i);
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
        if (decimals >= 0) decimals++;
      } else if (code === mark && decimals < 0 && (quoted || mark !== separator)) decimals = 0;
      else break;
    }
    const after = quoted ? i + 1 : i;
    const whole =
      (!quoted || code === QUOTE) && (after === length || (after < length && line.charCodeAt(after) === separator));
    const end = whole ? after : this.endOfCell(this.starts[found]);
    let value = Number.NaN;
    if (whole && digits > 0 && digits <= EXACT_DIGITS) {
      value = (negative ? -mantissa : mantissa) / POWERS_OF_TEN[Math.max(decimals, 0)];
    } else if (mark === POINT && digits > 0 && (whole || decimals >= 0)) {
      // Long numbers and exponents. With a point in it, it is not the 0x10 that Number would also take.
      value = Number(line.slice(start, quoted && line.charCodeAt(end - 1) === QUOTE ? end - 1 : end));
    }
    this.values[found] = Number.isFinite(value) ? value : Number.NaN;
    return end;
  }

  private moveTo(row: number): void {
    if (row === this.row) return;
    const line = this.lines.text(row);
    this.line = this.separator === " " ? line.trim() : line;
    this.row = row;
    this.found = 0;
  }

  private endOfCell(start: number): number {
    const { line } = this;
    let i = start;
    while (i < line.length && line.charCodeAt(i) === SPACE) i++;
    // A doubled quote closes the cell and opens it again.
    while (i < line.length && line.charCodeAt(i) === QUOTE) i = line.indexOf('"', i + 1) + 1 || line.length;
    const end = line.indexOf(this.separator, i);
    return end < 0 ? line.length : end;
  }

  private close(end: number): void {
    let next = end + 1;
    if (this.separator === " ") while (this.line.charCodeAt(next) === SPACE) next++;
    this.starts[++this.found] = next;
    if (this.found + 1 === this.starts.length) this.grow();
  }

  private grow(): void {
    checkLimit(`${this.name}, ${this.place(this.row)},`, "columns", this.found);
    const { starts, values } = this;
    this.starts = new Int32Array(2 * starts.length);
    this.values = new Float64Array(2 * values.length);
    this.starts.set(starts);
    this.values.set(values);
  }
}

/** Also ="0700", which keeps leading zeros in a spreadsheet. */
function unquote(text: string): string {
  if (!text.endsWith('"')) return text;
  const inner = text.length > 1 && text.startsWith('"') ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  return /^="[^"]*"$/.test(inner) ? inner.slice(2, -1) : inner;
}
