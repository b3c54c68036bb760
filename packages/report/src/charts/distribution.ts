import { ruleX } from "@observablehq/plot";
import { roundPercent } from "../format.ts";
import { pairs } from "../layout/blocks.ts";
import type { Content } from "../layout/html.ts";
import { extent } from "../numbers.ts";
import { panel } from "./figure.ts";
import { lines, type Point } from "./lines.ts";

/** The tail chart reaches from the worst period up to this share of all periods. */
const TAIL = 0.2;
const MAX_BINS = 60;
/** Returns that differ by less than this differ by rounding, and have no distribution to draw. */
const LEAST_SPREAD = 1e-12;

export interface Sample {
  readonly name: string;
  /** Lowest first. */
  readonly sorted: Float64Array;
}

/** Histograms on common bins, and the left tail on a scale where a single period shows. */
export function distribution(samples: readonly Sample[], period: string): Content {
  const [low, high] = extent(samples.flatMap(({ sorted }) => [sorted[0], sorted[sorted.length - 1]]));
  if (!(high - low > LEAST_SPREAD)) return undefined;
  const bins = Math.min(MAX_BINS, Math.ceil(1.5 * Math.sqrt(samples[0].sorted.length)));
  const x = { label: `Return in one ${period}`, tickFormat: "~%" };
  const bodies = samples.map(({ name, sorted }) => ({ name, points: histogram(sorted, low, high, bins) }));
  const tails = samples.map(({ name, sorted }) => ({ name, points: tail(sorted) }));
  return pairs(
    panel(
      "Distribution of returns",
      `Share of ${period}s in each range of returns`,
      lines(bodies, { x, y: { tickFormat: "~%" }, curve: "step-after", marks: ruleX([0], { strokeOpacity: 0.25 }) }),
    ),
    panel(
      "Left tail",
      `Share of ${period}s this bad or worse, log scale`,
      lines(tails, {
        x: { ...x, inset: 6 },
        y: { type: "log", tickFormat: roundPercent },
        curve: "step-after",
      }),
    ),
  );
}

export function histogram(returns: Float64Array, low: number, high: number, bins: number): Point[] {
  const width = (high - low) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (const value of returns) counts[Math.min(bins - 1, Math.floor((value - low) / width))]++;
  return [[low, 0], ...counts.map((amount, k): Point => [low + k * width, amount / returns.length]), [high, 0]];
}

function tail(sorted: Float64Array): Point[] {
  const worst = sorted.subarray(0, Math.max(2, Math.ceil(TAIL * sorted.length)));
  // A log scale has no 0 for the first step to rise from.
  return [
    [sorted[0], 0.5 / sorted.length],
    ...Array.from(worst, (value, t): Point => [value, (t + 1) / sorted.length]),
  ];
}
