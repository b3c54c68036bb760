import { differences, median } from "../arrays.ts";
import type { Frequency } from "../types.ts";
import { DAY, startOfDay, YEAR } from "./time.ts";

/** The shortest and longest typical step in days, with room for holidays. */
const CALENDAR: readonly [Frequency, number, number, number][] = [
  ["weekly", 6, 8, 52],
  ["monthly", 27, 34, 12],
  ["quarterly", 87, 95, 4],
  ["annual", 360, 370, 1],
];
const TRADING_DAYS = 252;
/** Two days in seven are a weekend. A market that rests on Friday and Saturday is open on one of them. */
const OPEN_WEEKENDS_SHARE = 0.2;
/** So many of the steps must be typical, or the dates are irregular. */
const TYPICAL_SHARE = 0.6;

export interface Pace {
  readonly frequency: Frequency;
  readonly periodsPerYear: number | undefined;
}

/** From distinct times in order. */
export function inferFrequency(times: readonly number[]): Pace {
  if (times.length < 2) return { frequency: "unknown", periodsPerYear: undefined };
  const steps = differences(times);
  const step = median(steps);
  const days = [...new Set(times.map(startOfDay))];
  const weekends = days.filter((day) => new Date(day).getUTCDay() % 6 === 0).length;
  const bothDays = [0, 6].every((weekday) => days.some((day) => new Date(day).getUTCDay() === weekday));
  const daysPerYear = bothDays && weekends > OPEN_WEEKENDS_SHARE * days.length ? 365 : TRADING_DAYS;
  if (step < DAY) {
    const starts = times.flatMap((time, i) => (i === 0 || startOfDay(time) !== startOfDay(times[i - 1]) ? [i] : []));
    // The first and the last day may be partial.
    const perDay = starts.length > 2 ? median(differences(starts.slice(1))) : Number.NaN;
    return { frequency: "intraday", periodsPerYear: perDay * daysPerYear || undefined };
  }
  if (step === DAY) return { frequency: "daily", periodsPerYear: daysPerYear };
  for (const [frequency, shortest, longest, periodsPerYear] of CALENDAR) {
    const typical = steps.filter((other) => other >= shortest * DAY && other <= longest * DAY).length;
    if (typical >= TYPICAL_SHARE * steps.length) return { frequency, periodsPerYear };
  }
  const observed = (steps.length * YEAR) / (times[times.length - 1] - times[0]);
  return { frequency: "irregular", periodsPerYear: Number(observed.toPrecision(3)) };
}
