import type { DenseMatrix } from "@mvsk/linalg";
import type { MomentModel, MomentsAt, PerMoment } from "@mvsk/moments";
import type { StepRule } from "@mvsk/sca";
import type { CommonOptions } from "../options.ts";

/**
 * An algorithm is a surrogate and a step rule. The surrogate has the problem's own value and gradient at the iterate,
 * so a method chooses only its curvature. Constraints, costs, solvers, stopping and the certificate come with the loop.
 */
export interface Method {
  readonly name: string;
  readonly problems: readonly ("optimize" | "tilt" | "goal")[];
  /** Called once for each start. */
  prepare(setting: MethodSetting): { readonly step: StepRule; surrogate(state: MethodState): Surrogate };
}

export interface MethodSetting extends Pick<CommonOptions, "stepDecay" | "proximalWeight"> {
  readonly model: MomentModel;
  /** The moments' coefficients in the objective: [−λ₁, λ₂, −λ₃, λ₄] for `optimize`. */
  readonly coefficients: PerMoment;
  readonly leverage: number;
  warn(message: string): void;
}

export interface MethodState {
  /** The weights, followed by δ in a tilt and by d in a goal. */
  readonly x: Float64Array;
  readonly moments: MomentsAt;
  /** The gradient in x of the objective without costs, plus each nonlinear constraint times its latest multiplier. */
  gradient(multipliers?: Float64Array): Float64Array;
  readonly multipliers: Float64Array;
  /** The Hessians in x of the objective, and of each nonlinear constraint that is not a convex quadratic. */
  hessians(): { objective: DenseMatrix; constraints: (DenseMatrix | undefined)[] };
}

/** The objective's surrogate is its tangent + ½ sᵀ(hessian + proximal·I)s in the step s. */
export interface Surrogate {
  /** Positive semidefinite, over the weights or over all of x. */
  readonly hessian?: DenseMatrix;
  readonly proximal?: number;
  /**
   * `linear` replaces each nonlinear constraint by its tangent. Otherwise convex quadratic ones are kept, and the others
   * get these Hessians. Those that are approximated are relaxed by η of (14).
   */
  readonly constraints?: "linear" | readonly (DenseMatrix | undefined)[];
}
