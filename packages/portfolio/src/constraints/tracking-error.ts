import type { MomentModel } from "@mvsk/moments";
import { type Assets, show } from "../assets.ts";
import { scaled } from "../engine/functions.ts";
import type { Rule } from "../engine/region.ts";
import { trackingVariance } from "../measures/tracking-variance.ts";
import type { Constraints } from "../options.ts";

export function trackingError({ trackingError }: Constraints, { model, weights }: Assets): Rule[] {
  return trackingError
    ? [trackingRule(model, weights(trackingError.from, "trackingError.from"), trackingError.max)]
    : [];
}

/** g₅ of (28), divided by κ². A limit of 0 pins the weights. */
export function trackingRule(model: MomentModel, centre: Float64Array, limit: number, guess = 0): Rule {
  const label = { constraint: "trackingError", text: `trackingError at most ${show(limit)}`, centre };
  if (limit === 0) return { ...label, lower: centre, upper: centre };
  const smooth = scaled(trackingVariance(model, centre), 1 / limit ** 2, -1);
  return { ...label, condition: { smooth, limit, perLimit: -2 / limit, guess } };
}
