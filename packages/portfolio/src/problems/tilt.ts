import { InputError } from "@mvsk/linalg";
import type { MomentModel, PerMoment } from "@mvsk/moments";
import { begin } from "../call.ts";
import { trackingRule } from "../constraints/tracking-error.ts";
import { momentSum, NONE, perMoment } from "../engine/functions.ts";
import { difference } from "../engine/matrices.ts";
import type { Problem } from "../engine/problem.ts";
import { regionOf } from "../engine/region.ts";
import { named } from "../engine/report.ts";
import { search } from "../engine/search.ts";
import { deteriorationOf } from "../measures/deterioration.ts";
import type { TiltOptions } from "../options.ts";
import type { TiltResult } from "../result.ts";
import { atMostOne } from "../validate.ts";
import { improvementOf } from "./improvement.ts";

const DEFAULT_TRACKING_ERROR_RATIO = 0.3;
/** Tilted portfolios are dense, so that each start is dear, and the tracking error leaves little room for local optima. */
const DEFAULT_STARTS = 4;
/** The gain grows about as fast as the tracking error's ratio, and levels off near this. Half of it is the multiplier. */
const USUAL_GAIN = 0.3;

/** The tilting portfolio (11), (44) and (46): improve all four moments of a reference at once, as far as possible. */
export function tilt(model: MomentModel, options: TiltOptions = {}): TiltResult {
  const call = begin("tilt", model, options);
  const reference = call.assets.weights(options.reference ?? "equal", "reference");
  const before = model.at(reference).values;
  const improvement = improvementOf(model, reference, before, directionOf(options, before));
  const deterioration = options.deterioration && deteriorationOf(model, reference, options.deterioration);
  const volatility = Math.sqrt(before[1]);
  const limit = trackingLimitOf(options, volatility);

  const rules = [...improvement.rules, ...call.rules, ...(deterioration?.rules ?? [])];
  if (limit !== undefined) {
    rules.push(trackingRule(model, reference, limit, Math.min(limit / volatility, USUAL_GAIN) / 2 / improvement.reach));
  }
  const region = regionOf(reference.length, rules);
  const objective = deterioration?.penalty ?? momentSum(NONE);
  const problem: Problem = { kind: "tilt", model, region, objective, ...improvement.within(region) };

  const context = {
    reference: { weights: Array.from(reference), moments: named(before) },
    trackingErrorLimit: limit ?? deterioration?.trackingErrorLimit ?? null,
  };
  const inside = call.feasible(rules);
  if (!(inside instanceof Float64Array)) return { ...inside, delta: 0, trackingError: 0, ...context };
  const { starts = DEFAULT_STARTS, seed = 0 } = options;
  const run = search(problem, { first: [...call.start, inside], anchors: [inside], starts, seed }, call.settings);
  const { weights = reference, extras = [0] } = run?.verdict.point ?? {};
  return {
    ...call.finish(problem, run),
    delta: extras[0] / improvement.reach,
    trackingError: Math.sqrt(Math.max(0, model.at(difference(weights, reference)).values[1])),
    ...context,
    ...(deterioration && { deterioration: deterioration.valueAt(weights) }),
  };
}

/** κ. A deterioration measure takes the place of the default, but not of one that the user gave. */
function trackingLimitOf(options: TiltOptions, volatility: number): number | undefined {
  atMostOne(options, "trackingErrorRatio", "trackingError");
  const ratio = options.trackingErrorRatio ?? (options.deterioration ? undefined : DEFAULT_TRACKING_ERROR_RATIO);
  return options.trackingError ?? (ratio === undefined ? undefined : ratio * volatility);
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
