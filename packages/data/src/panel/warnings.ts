import { differences, median, range } from "../arrays.ts";
import { DAY } from "../dates/time.ts";
import { count, list, quote } from "../words.ts";
import { isDated, type Panel, periodName } from "./panel.ts";

/** Below this, the standard error of a skewness, √(6/T), is above 0.3. */
const FEW_PERIODS = 60;
/** Two weeks of daily prices that never move. */
const STALE_PERIODS = 10;
/** A 3-for-2 split takes a third off the price. */
const JUMP = 0.3;
/** More candidates than this are a volatile market, or percentages. */
const MOST_JUMPS = 1000;
/** A jump is the market's, not a split, when the other assets' median move is above this. */
const TURMOIL = 0.04;
/** Fewer other assets are no market. */
const CROWD = 5;
/** A jump is this many times the asset's mean absolute return. */
const JUMP_SIZE = 8;
/** The market's own move on the day of a split. */
const SPLIT_TOLERANCE = 0.06;
const SPLITS = [1.5, 2, 3];
/** A move by a larger factor is suspect at any ratio, as when pence turn to pounds. */
const ANY_SPLIT = 3;
/** A mean absolute return above this, in a typical asset, suggests percentages. */
const PERCENT_SIZE = 0.2;
/** A step between dates is a hole when it is this many usual steps, and longer than any holiday. */
const HOLE = { steps: 1.9, days: 11 };

interface Scan {
  readonly meanSize: Float64Array;
  /** The longest run of zeros in each column. */
  readonly stale: Uint32Array;
  /** Positions in `data`. */
  readonly jumps: number[];
}

/** What ruins third and fourth moments, in a panel of returns. */
export function findWarnings(panel: Panel, fromPrices: boolean, logReturns: boolean): string[] {
  const { assets, keys } = panel;
  const found = scan(panel);
  const stale = range(assets.length)
    .filter((column) => found.stale[column] >= STALE_PERIODS && found.meanSize[column] > 0)
    .map((column) => `${quote(assets[column])} for ${found.stale[column]} periods`);
  const splits = findSplits(panel, found, logReturns);
  const holes = isDated(panel) ? findHoles(panel) : [];
  const large = !fromPrices && median([...found.meanSize]) > PERCENT_SIZE;
  return [
    splits.length > 0 && `A jump looks like an unadjusted split: ${list(splits)}. Check it, and use adjusted prices.`,
    stale.length > 0 && `Prices are stale, which understates risk: ${list(stale)}. Consider --exclude.`,
    holes.length > 0 && `The dates skip ${list(holes)}.${fromPrices ? " One return spans each such hole." : ""}`,
    large && "The returns are very large. If they are percentages, pass --percent.",
    keys.length < FEW_PERIODS &&
      `Only ${count(keys.length, "period")}: skewness and kurtosis from so few are mostly noise.`,
  ].filter((warning) => warning !== false);
}

function scan({ assets, keys, data }: Panel): Scan {
  const width = assets.length;
  const [sums, known, run, stale] = [
    new Float64Array(width),
    new Uint32Array(width),
    new Uint32Array(width),
    new Uint32Array(width),
  ];
  const jumps: number[] = [];
  const scanRow = (start: number): void => {
    for (let column = 0; column < width; column++) {
      const value = data[start + column];
      run[column] = value === 0 ? run[column] + 1 : 0;
      if (run[column] > stale[column]) stale[column] = run[column];
      if (Number.isNaN(value)) continue;
      sums[column] += Math.abs(value);
      known[column]++;
      if (Math.abs(value) > JUMP && jumps.length < MOST_JUMPS) jumps.push(start + column);
    }
  };
  for (let row = 0; row < keys.length; row++) scanRow(row * width);
  return { meanSize: sums.map((sum, column) => sum / (known[column] || 1)), stale, jumps };
}

function findSplits(panel: Panel, { jumps, meanSize }: Scan, logReturns: boolean): string[] {
  const { assets, keys, data } = panel;
  return jumps.flatMap((at) => {
    const column = at % assets.length;
    const size = Math.abs(data[at]);
    if (size < JUMP_SIZE * (meanSize[column] - size / keys.length)) return [];
    const ratio = logReturns ? Math.exp(data[at]) : 1 + data[at];
    const factor = Math.max(ratio, 1 / ratio);
    // Crashes of a third are common enough that 3-for-2 must fit closely.
    const fits = (split: number): boolean =>
      Math.abs(factor / split - 1) < SPLIT_TOLERANCE * Math.min(1, (split - 1) ** 2);
    const row = Math.floor(at / assets.length);
    if (factor < ANY_SPLIT && (!SPLITS.some(fits) || isTurmoil(panel, row, column))) return [];
    const move = `${ratio > 1 ? "rises" : "falls"} ${Math.round(100 * Math.abs(ratio - 1))}%`;
    return [`${quote(assets[column])} ${move} at ${periodName(panel, row)}`];
  });
}

function isTurmoil({ assets, data }: Panel, row: number, column: number): boolean {
  const others = [...data.subarray(row * assets.length, (row + 1) * assets.length)].filter((_, j) => j !== column);
  return others.length >= CROWD && median(others.map(Math.abs)) > TURMOIL;
}

function findHoles(panel: Panel): string[] {
  const steps = differences(panel.keys);
  const longest = Math.max(HOLE.steps * median(steps), HOLE.days * DAY);
  return steps.flatMap((step, i) =>
    step > longest ? [`from ${periodName(panel, i)} to ${periodName(panel, i + 1)}`] : [],
  );
}
