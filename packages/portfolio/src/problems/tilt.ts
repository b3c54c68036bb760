import { InputError } from "@mvsk/linalg";
import type { MomentModel, PerMoment } from "@mvsk/moments";
import { begin } from "../call.ts";
import { trackingRule } from "../constraints/tracking-error.ts";
import { badness, MOMENT_NAMES, momentSum, NONE, only, perMoment, typicalMoments } from "../engine/functions.ts";
import { difference, largest } from "../engine/matrices.ts";
import { type Extras, type Problem, preferenceOf } from "../engine/problem.ts";
import { type Region, type Rule, regionOf } from "../engine/region.ts";
import { named } from "../engine/report.ts";
import { search } from "../engine/search.ts";
import { deteriorationOf } from "../measures/deterioration.ts";
import type { TiltOptions } from "../options.ts";
import type { TiltResult } from "../result.ts";
import { atMostOne } from "../validate.ts";

const DEFAULT_TRACKING_ERROR_RATIO = 0.3;
/** Tilted portfolios are dense, so that each start is dear, and the tracking error leaves little room for local optima. */
const DEFAULT_STARTS = 4;
/** A moment's condition is divided by |φ(w₀)|, but by no less than this share of that moment's natural size. */
const LEAST_UNIT = 1e-4;
/** Errors in δ are judged against at least this relative gain in the moments, so that δ = 0 can be reached. */
const LEAST_GAIN = 0.1;

/** The tilting portfolio (11), (44) and (46): improve all four moments of a reference at once, as far as possible. */
export function tilt(model: MomentModel, options: TiltOptions = {}): TiltResult {
  const call = begin("tilt", model, options);
  atMostOne(options, "trackingErrorRatio", "trackingError");
  const reference = call.assets.weights(options.reference ?? "equal", "reference");
  const before = model.at(reference).values;
  const typical = typicalMoments(model);
  const units = perMoment((q) =>
    Math.max(Math.abs(before[q]), LEAST_UNIT * (before[1] ** ((q + 1) / 2) || typical[q])),
  );
  const direction = directionOf(options, before);
  // The variable is δ·reach, the relative gain of the moment that has to gain most.
  const reach = largest(perMoment((q) => direction[q] / units[q]));
  const slopes = perMoment((q) => direction[q] / units[q] / reach);

  const deterioration = options.deterioration && deteriorationOf(model, reference, options.deterioration);
  const ratio = options.trackingErrorRatio ?? (deterioration ? undefined : DEFAULT_TRACKING_ERROR_RATIO);
  const limit = options.trackingError ?? (ratio === undefined ? undefined : ratio * Math.sqrt(before[1]));
  // The guesses: mean and variance usually share the work, and δ grows about as fast as the tracking error at first.
  const rules = [
    ...MOMENT_NAMES.map((_, q) => ({
      ...improvement(q, before[q], units[q], slopes[q], q < 2 ? 0.45 / reach : 0),
      centre: reference,
    })),
    ...call.rules,
    ...(limit === undefined
      ? []
      : [trackingRule(model, reference, limit, Math.min(limit / Math.sqrt(before[1]), 0.3) / 2 / reach || 0)]),
    ...(deterioration?.rules ?? []),
  ];
  const region = regionOf(reference.length, rules);
  const problem: Problem = {
    kind: "tilt",
    model,
    region,
    objective: deterioration?.penalty ?? momentSum(NONE),
    extras: gain(slopes, reach, largestGain(model, region, before, units, slopes)),
    scale: (objective) => Math.max(Math.abs(objective), LEAST_GAIN / reach),
    preference: preferenceOf(
      model,
      perMoment((q) => badness(q) / units[q]),
    ),
  };

  const inside = call.feasible(rules);
  const plan = { starts: options.starts ?? DEFAULT_STARTS, seed: options.seed ?? 0 };
  const run =
    inside instanceof Float64Array
      ? search(problem, { ...plan, first: [...call.start, inside], anchors: [inside] }, call.settings)
      : undefined;
  const result = inside instanceof Float64Array ? call.finish(problem, run) : inside;
  const point = run?.verdict.point;
  return {
    ...result,
    delta: point ? point.extras[0] / reach : 0,
    reference: { weights: Array.from(reference), moments: named(before) },
    trackingError: point ? Math.sqrt(Math.max(0, model.at(difference(point.weights, reference)).values[1])) : 0,
    trackingErrorLimit: limit ?? deterioration?.trackingErrorLimit ?? null,
    ...(deterioration && point ? { deterioration: deterioration.valueAt(point.weights) } : {}),
  };
}

function directionOf(options: TiltOptions, before: PerMoment): PerMoment {
  atMostOne(options, "direction", "absoluteDirection");
  const { direction: multiples = [1, 1, 1, 1], absoluteDirection } = options;
  if ((absoluteDirection ?? multiples).every((entry) => entry === 0)) {
    throw new InputError("The direction is all zeros, so no moment has to improve. Make at least one entry positive.");
  }
  const direction = absoluteDirection ?? perMoment((q) => multiples[q] * Math.abs(before[q]));
  if (direction.every((entry) => entry === 0)) {
    throw new InputError(
      "The direction is all zeros, since the reference's moments in it are 0. Give absoluteDirection instead.",
    );
  }
  return direction;
}

/** g₁ to g₄ of (28), in units of the reference's moment. */
function improvement(q: number, before: number, unit: number, slope: number, guess: number): Rule {
  const factor = badness(q) / unit;
  return {
    constraint: MOMENT_NAMES[q],
    text: `a ${MOMENT_NAMES[q]}${q > 1 ? " moment" : ""} no ${factor < 0 ? "lower" : "higher"} than the reference's`,
    condition: {
      smooth: momentSum(only(q, factor), -factor * before),
      extras: [slope],
      limit: before,
      perLimit: -factor,
      guess,
    },
  };
}

function gain(slopes: PerMoment, reach: number, ceiling: number): Extras {
  return {
    count: 1,
    convex: true,
    cost: ([gained]) => ({ value: -gained / reach, gradient: [-1 / reach] }),
    settle: (conditions) => [
      Math.max(0, Math.min(...slopes.map((slope, q) => (slope > 0 ? -conditions[q] / slope : Infinity)))),
    ],
    ceiling: () => [ceiling],
  };
}

/** No portfolio gains more: even moments stay above 0, |φ₃| ≤ φ₄^¾, and the mean is at most what the bounds allow. */
function largestGain(
  model: MomentModel,
  { lower, upper }: Region,
  before: PerMoment,
  units: PerMoment,
  slopes: PerMoment,
): number {
  const bestMean = model.mean.reduce((sum, mean, i) => sum + Math.max(mean * lower[i], mean * upper[i]), 0);
  const best = [bestMean, 0, Math.abs(before[3]) ** 0.75, 0];
  // Tensors that belong to no distribution obey neither limit on φ₃ and φ₄. The ceiling then serves only the residual.
  const limits = slopes.map((slope, q) => (slope > 0 ? Math.abs(best[q] - before[q]) / units[q] / slope : Infinity));
  const proved = Math.min(...(model.isDistribution ? limits : limits.slice(0, 2)));
  return 1 + (Number.isFinite(proved) ? proved : Math.min(...limits));
}
