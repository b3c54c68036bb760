import type { MomentModel } from "@mvsk/moments";
import { only, type Smooth } from "../engine/functions.ts";
import { difference } from "../engine/matrices.ts";

/** The squared tracking error, (w − w₀)ᵀΣ(w − w₀). */
export function trackingVariance(model: MomentModel, reference: Float64Array): Smooth {
  return {
    moments: only(1),
    at(weights) {
      const active = model.at(difference(weights, reference));
      return { value: active.values[1], gradient: () => active.gradient(only(1)) };
    },
  };
}
