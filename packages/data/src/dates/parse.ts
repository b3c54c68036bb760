import { DAY, dayOf, fromSerial, startOfDay } from "./time.ts";

export type Order = "dmy" | "mdy" | "ymd";

/** A date as written. `day` gives NaN where the date does not exist under that order. */
export interface Written {
  day(order: Order): number;
  /** Since midnight, and the zone's lead on UTC. */
  readonly clock: number;
  readonly zone: number;
  /** The orders that its form allows, where it does not settle the order itself. */
  readonly orders?: readonly Order[];
  readonly shortYear?: boolean;
}

const DATE_CHARACTERS = 80;
/** Two-digit years from here on are 19xx. */
const CENTURY_PIVOT = 50;
/** English, German, French, Spanish, Italian, Portuguese and Dutch, without accents. Three letters of each will do. */
const MONTHS = [
  "january januar janner janvier enero gennaio janeiro januari",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz mrz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
].map((names) => ` ${names}`);
const CLOCK =
  /(?:^|T|,?\s+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([AP]M)?\s*(?:Z|[A-Z]{2,4})?\s*(?:([-+])(\d\d):?(\d\d)?)?(?:\s*[([].*[)\]]|\s[A-Z]{2,4})?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
/** A spreadsheet's apostrophe, the X that R puts before a name, and a weekday in brackets. */
const DECORATION = /^'|^X(?=\d{4}\.\d\d\.\d\d$)|\s?\(\p{L}{1,3}\)$/gu;

export function isClock(text: string): boolean {
  return text.length <= DATE_CHARACTERS && CLOCK.exec(text)?.index === 0;
}

/** Reads anything with the form of a date. Bare numbers count only where `numeric` says that they are dates. */
export function parseDate(text: string, numeric: boolean): Written | undefined {
  if (text.length > DATE_CHARACTERS) return undefined;
  if (numeric && /^-?\d+([.,]\d+)?$/.test(text)) return fromNumber(text.replace(",", "."));
  const time = text.includes(":") ? CLOCK.exec(text) : null;
  const date = (time ? text.slice(0, time.index) : text).replace(DECORATION, "");
  const calendar = time && /^\d{8}$/.test(date) ? fromNumber(date) : (fromDigits(date) ?? fromWords(date));
  if (!calendar || !time) return calendar;
  const [, hour, minute, second = "0", half, sign, zoneHour = "0", zoneMinute = "0"] = time;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const clock = Math.round((hours * 3600 + Number(minute) * 60 + Number(second.replace(",", "."))) * 1000);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour) * 60 + Number(zoneMinute)) * 60_000;
  return clock < DAY ? { ...calendar, clock, zone } : undefined;
}

function fixed(year: string, month: string | number, day?: string): Written {
  const time = dayOf(fullYear(year), Number(month), day === undefined ? undefined : Number(day));
  return { day: () => time, clock: 0, zone: 0, shortYear: year.length === 2 };
}

function fullYear(year: string): number {
  return Number(year) + (year.length !== 2 ? 0 : Number(year) < CENTURY_PIVOT ? 2000 : 1900);
}

/** YYYY, YYYYMM, YYYYMMDD, a spreadsheet's day number, or seconds (or finer units) since 1970. */
function fromNumber(text: string): Written | undefined {
  const compact = /^(1[6-9]\d\d|2[01]\d\d)(?:\.?(\d\d)(\d\d)?)?(?:\.0)?$/.exec(text);
  if (compact) return fixed(compact[1], compact[2] ?? 12, compact[3]);
  const value = Number(text);
  const size = Math.abs(value);
  let time = Number.NaN;
  if (value >= 1e4 && value < 8e4) time = fromSerial(value);
  else if (size >= 1e8 && size < 5e18)
    time = size < 5e9 ? value * 1e3 : size < 5e12 ? value : value / (size < 5e15 ? 1e3 : 1e6);
  if (Number.isNaN(time)) return undefined;
  return { day: () => startOfDay(time), clock: Math.round(time - startOfDay(time)), zone: 0 };
}

function fromDigits(text: string): Written | undefined {
  let match =
    /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/.exec(text) ??
    /^(\d{4})([年년]) ?(\d\d?)[月월] ?(\d\d?)[日일]$/.exec(text);
  if (match) return fixed(match[1], match[3], match[4]);
  match = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (match) {
    const [, a, separator, b, c] = match;
    const orders: Order[] = separator === "." && c.length === 4 ? ["dmy"] : ["dmy", "mdy"];
    if (a.length === 2 && c.length === 2) orders.push("ymd");
    const day = (order: Order): number =>
      (order === "dmy" ? fixed(c, b, a) : order === "mdy" ? fixed(c, a, b) : fixed(a, b, c)).day(order);
    return { day, clock: 0, zone: 0, orders, shortYear: c.length === 2 };
  }
  match = /^(\d{4})[-/Mm:](\d\d?)$/.exec(text);
  if (match) return fixed(match[1], match[2]);
  match = /^(\d\d?)[-/](\d{4})$/.exec(text);
  if (match) return fixed(match[2], match[1]);
  match = /^(\d{4})[- ]?Q([1-4])$|^Q([1-4])[-/ ]?(\d{4})$/i.exec(text);
  return match ? fixed(match[1] ?? match[4], 3 * Number(match[2] ?? match[3])) : undefined;
}

/** "Apr 28, 2023", "28-Apr-23", "28APR2023", "Friday, 28th April 2023", "Apr 2023", "2023-Apr-28". */
function fromWords(text: string): Written | undefined {
  if (!/\d\d/.test(text) || !/[a-z]{2}/i.test(text)) return undefined;
  const plain = text.replace(WEEKDAY, "").normalize("NFD").toLowerCase();
  const bare = plain.replace(/[\u0300-\u036f]|(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:de|of)\b/g, "");
  const match = /^(\d*)[-/., ]*([a-z]{3,})[-/.,' ]*(\d+)(?:[-/., ]+(\d+))?$/.exec(bare);
  const month = match ? MONTHS.findIndex((names) => names.includes(` ${match[2]}`)) + 1 : 0;
  if (!match || month === 0) return undefined;
  const numbers = [match[1], match[3], match[4]].filter(Boolean);
  const [year, day, extra] = numbers[0].length === 4 ? numbers : numbers.reverse();
  return extra === undefined && (year.length === 2 || year.length === 4) ? fixed(year, month, day) : undefined;
}
