import type { DenseMatrix } from "@mvsk/linalg";

/** The convex function  linearᵀx + ½ xᵀ·quadratic·x + Σᵢ weights[i]·|x[i] − centre[i]|. */
export interface ConvexFunction {
  readonly linear: Float64Array;
  /** Positive semidefinite, and maybe singular: the whole symmetric matrix, or the diagonal of a diagonal one. */
  readonly quadratic?: DenseMatrix | Float64Array;
  /** An ℓ₁ term, with weights ≥ 0. */
  readonly absolute?: { readonly weights: Float64Array; readonly centre: Float64Array };
}

/** min ≤ function ≤ max. Only a linear function may have a `min`; `min` equal to `max` makes an equality. */
export interface Constraint extends ConvexFunction {
  readonly min?: number;
  readonly max?: number;
}

/** Minimise `objective` subject to `constraints` and lower ≤ x ≤ upper. Bounds may be infinite, or equal. */
export interface Program {
  readonly objective: ConvexFunction;
  readonly constraints: readonly Constraint[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** `qcqp` has a quadratic constraint, `qp` a quadratic objective alone, `lp` neither. ℓ₁ terms count as linear. */
export type ProgramClass = "lp" | "qp" | "qcqp";

export type SolutionStatus = "optimal" | "infeasible" | "unbounded" | "iteration-limit" | "numerical-error";

export interface Solution {
  readonly status: SolutionStatus;
  /** Always finite, but a solution only where the status is `optimal`. */
  readonly x: Float64Array;
  /**
   * One for each constraint: positive where its `max` binds, negative where its `min` does. Raising the binding limit
   * by ε changes the optimum by −multiplier·ε.
   */
  readonly multipliers: Float64Array;
  readonly objective: number;
  readonly iterations: number;
}

/** A guess at the solution, such as that of a similar program. */
export interface WarmStart {
  readonly x: Float64Array;
  readonly multipliers?: Float64Array;
}

export interface Solver {
  readonly name: string;
  readonly supports: readonly ProgramClass[];
  /** Changes neither argument, and leaves nothing to free. A solver may ignore `start`. */
  solve(program: Program, start?: WarmStart): Solution;
}

export function classOf({ objective, constraints }: Program): ProgramClass {
  if (constraints.some((constraint) => constraint.quadratic)) return "qcqp";
  return objective.quadratic ? "qp" : "lp";
}
