import type { MomentModel, MomentsAt, PerMoment } from "@mvsk/moments";
import type { SolveOptions, Task } from "./solve.ts";

/** As in `optimize`. */
const DEFAULT_RISK_AVERSION = 10;
/** Every portfolio's third moment is above minus this, and its fourth moment below it. */
const ALWAYS_MET = 1e30;
const VARIANCE: PerMoment = [0, 1, 0, 0];

/** The same problem under the same constraints, posed by someone who sees only mean and variance. */
export function meanVarianceTwin({ problem, model, options }: Task): Task {
  if (problem === "optimize") return { problem, model, options: utilityTwin(options) };
  if (problem === "goal") return { problem, model, options: goalTwin(options) };
  // A direction of 0 still forbids a moment to get worse, so the model has to forget the higher moments too.
  return { problem, model: asNormal(model), options: tiltTwin(options) };
}

/** Where neither mean nor variance counted, the twin cares for variance alone. */
function firstTwo([mean, variance]: PerMoment): PerMoment {
  return mean === 0 && variance === 0 ? VARIANCE : [mean, variance, 0, 0];
}

function utilityTwin({ riskAversion = DEFAULT_RISK_AVERSION, lambda, ...rest }: SolveOptions): SolveOptions {
  return { ...rest, lambda: firstTwo(lambda ?? [1, riskAversion / 2, 0, 0]) };
}

function tiltTwin({ direction = [1, 1, 1, 1], absoluteDirection, ...rest }: SolveOptions): SolveOptions {
  if (!absoluteDirection) return { ...rest, direction: firstTwo(direction) };
  const kept = firstTwo(absoluteDirection);
  return kept === VARIANCE ? { ...rest, direction: kept } : { ...rest, absoluteDirection: kept };
}

function goalTwin({ targets, exponents, ...rest }: SolveOptions): SolveOptions {
  return {
    ...rest,
    targets: [targets?.[0] ?? null, targets?.[1] ?? null, -ALWAYS_MET, ALWAYS_MET],
    exponents: exponents && firstTwo(exponents),
  };
}

/** The normal distribution with the model's mean and covariance: φ₃ = 0 and φ₄ = 3φ₂². */
export function asNormal(model: MomentModel): MomentModel {
  const { assets, mean, variance } = model;
  return { assets, mean, variance, isDistribution: true, at: (weights) => normalAt(model.at(weights)) };
}

function normalAt(at: MomentsAt): MomentsAt {
  const [mean, variance] = at.values;
  const chained = ([c1, c2, , c4]: PerMoment): PerMoment => [c1, c2 + 6 * variance * c4, 0, 0];
  return {
    values: [mean, variance, 0, 3 * variance ** 2],
    gradient: (coefficients, subset) => at.gradient(chained(coefficients), subset),
    hessian(coefficients, subset) {
      const hessian = at.hessian(chained(coefficients), subset);
      if (coefficients[3] === 0) return hessian;
      const slope = at.gradient(VARIANCE, subset);
      const n = slope.length;
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) hessian.data[i * n + j] += 6 * coefficients[3] * (slope[i] * slope[j]);
      }
      return hessian;
    },
  };
}
