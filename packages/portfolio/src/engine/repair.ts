import { dense } from "@mvsk/solver-dense";
import { largest, lowest } from "./matrices.ts";
import { FEASIBILITY } from "./problem.ts";
import { linearViolation, type Region } from "./region.ts";

/** The preference may tip the choice between equally near portfolios, but never outweigh the distance. */
const TIE_BREAK = 0.25;
const FIRST_CANDIDATES = 16;
/** A budget met to this needs no further asset. */
const ROUNDING = 1e-14;

/**
 * A portfolio within the bounds and rows that is near `start` in the ℓ₁ norm, which leaves most weights as they are.
 * Undefined where it is proved that there is none.
 */
export function repair(region: Region, start: Float64Array, preference: Float64Array): Float64Array | undefined {
  const filled = fill(region, start, preference);
  if (linearViolation(region, filled) <= FEASIBILITY / 1000) return filled;
  const spread = largest(preference) || 1;
  // From a start on or past its bound, a weight can only move one way: no kink is needed.
  const side = start.map((value, i) => Number(value <= region.lower[i]) - Number(value >= region.upper[i]));
  const { status, x } = dense.solve({
    objective: {
      linear: preference.map((cost, i) => side[i] + (TIE_BREAK * cost) / spread),
      absolute: { weights: side.map((sign) => 1 - Math.abs(sign)), centre: start },
    },
    constraints: region.rows,
    lower: region.lower,
    upper: region.upper,
  });
  return status === "infeasible" ? undefined : x;
}

/** Clips to the bounds, then meets the budget greedily: with assets already held first, and the preferred ones next. */
function fill({ lower, upper }: Region, start: Float64Array, preference: Float64Array): Float64Array {
  const n = start.length;
  const weights = new Float64Array(n);
  let missing = 1;
  for (let i = 0; i < n; i++) {
    weights[i] = Math.min(Math.max(start[i], lower[i]), upper[i]);
    missing -= weights[i];
  }
  if (Math.abs(missing) <= ROUNDING) return weights;
  const head = 3 * largest(preference) || 1;
  const order = new Float64Array(n);
  for (let i = 0; i < n; i++) order[i] = Math.sign(missing) * preference[i] - (start[i] === 0 ? 0 : head);
  for (let amount = FIRST_CANDIDATES; amount < 4 * (n + FIRST_CANDIDATES); amount *= 4) {
    for (const i of lowest(order, amount)) {
      // Selling stops at 0, since going short would use up leverage.
      const floor = Math.max(lower[i], Math.min(weights[i], 0));
      const next = Math.min(Math.max(weights[i] + missing, floor), upper[i]);
      missing -= next - weights[i];
      weights[i] = next;
      if (Math.abs(missing) <= ROUNDING) return weights;
    }
  }
  return weights;
}
