import { dot, zeros } from "@mvsk/linalg";
import { NONE, type Smooth } from "../engine/functions.ts";
import { addDiagonal } from "../engine/matrices.ts";

/** Σ wᵢ²: one over the effective number of assets. */
export function herfindahl(): Smooth {
  return {
    moments: NONE,
    rest: "convex",
    at: (weights) => ({
      value: dot(weights, weights),
      gradient: () => weights.map((weight) => 2 * weight),
      restHessian: ({ length }) => addDiagonal(zeros(length, length), 2),
    }),
  };
}
