import { checkLimit } from "../limits.ts";
import { type Lines, splitLines } from "./lines.ts";
import { detectSeparator } from "./separator.ts";
import { type Decimal, type Sheet, trim } from "./sheet.ts";

const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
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
    const { line } = this;
    const { length } = line;
    const separator = this.separator.charCodeAt(0);
    const mark = decimal === "point" ? POINT : this.separator === "," ? -1 : ",".charCodeAt(0);
    for (let start = 0; start <= length; start = this.starts[this.found]) {
      const negative = start < length && line.charCodeAt(start) === MINUS;
      const first = negative ? start + 1 : start;
      let end = first;
      let markAt = -1;
      let mantissa = 0;
      let code = separator;
      for (; end < length; end++) {
        code = line.charCodeAt(end);
        if (code >= ZERO && code <= ZERO + 9) mantissa = mantissa * 10 + (code - ZERO);
        else if (code === mark && markAt < 0) markAt = end;
        else break;
      }
      const digits = end - first - (markAt < 0 ? 0 : 1);
      const whole = end === length || code === separator;
      let value = Number.NaN;
      if (whole && digits > 0 && digits <= EXACT_DIGITS) {
        value = (negative ? -mantissa : mantissa) / POWERS_OF_TEN[markAt < 0 ? 0 : end - markAt - 1];
      } else {
        if (!whole) end = this.endOfCell(start);
        // Long numbers and exponents, but not the 0x10 that Number would also take.
        const ordinary = whole || markAt >= 0 || code === PLUS;
        if (mark === POINT && digits > 0 && ordinary) value = Number(line.slice(start, end));
      }
      this.values[this.found] = Number.isFinite(value) ? value : Number.NaN;
      this.close(end);
    }
    return this.values.subarray(0, this.found);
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
