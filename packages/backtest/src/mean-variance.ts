import type { MomentModel, PerMoment } from "@mvsk/moments";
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
  return { problem, model: withoutHigherMoments(model), options: tiltTwin(options) };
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

/**
 * The model with φ₃ = φ₁ − φ₂ and φ₄ = φ₂ − φ₁. Any gain in mean or variance improves both, so their conditions are
 * slack. Setting them to 0 would leave conditions that always bind, with multipliers that spoil the proof.
 */
function withoutHigherMoments(model: MomentModel): MomentModel {
  const folded = ([c1, c2, c3, c4]: PerMoment): PerMoment => [c1 + c3 - c4, c2 - c3 + c4, 0, 0];
  return {
    assets: model.assets,
    mean: model.mean,
    variance: model.variance,
    isDistribution: false,
    at(weights) {
      const at = model.at(weights);
      const [mean, variance] = at.values;
      return {
        values: [mean, variance, mean - variance, variance - mean],
        gradient: (coefficients, subset) => at.gradient(folded(coefficients), subset),
        hessian: (coefficients, subset) => at.hessian(folded(coefficients), subset),
      };
    },
  };
}
