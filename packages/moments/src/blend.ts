import { InputError } from "@mvsk/linalg";
import { vector } from "./arrays.ts";
import type { MomentModel, MomentsAt } from "./model.ts";

/**
 * (1 − intensity) × model + intensity × target, moment by moment. These are the central moments of a mixture of the two
 * distributions, once both are moved to the blended mean: so a blend of real distributions is one too.
 */
export function blendMoments(model: MomentModel, target: MomentModel, intensity: number): MomentModel {
  if (!(typeof intensity === "number" && intensity >= 0 && intensity <= 1)) {
    throw new InputError(`The intensity of a blend is ${intensity}. Give a number from 0 to 1.`);
  }
  requireSameAssets(model, target);
  if (intensity === 0) return model;
  if (intensity === 1) return target;

  const mix = (a: ArrayLike<number>, b: ArrayLike<number>): Float64Array =>
    vector(a.length, (i) => (1 - intensity) * a[i] + intensity * b[i]);
  const mixAt = (a: MomentsAt, b: MomentsAt): MomentsAt => {
    const [mean, variance, third, fourth] = mix(a.values, b.values);
    return {
      values: [mean, variance, third, fourth],
      gradient: (coefficients, subset) => mix(a.gradient(coefficients, subset), b.gradient(coefficients, subset)),
      hessian(coefficients, subset) {
        const { rows, columns, data } = a.hessian(coefficients, subset);
        return { rows, columns, data: mix(data, b.hessian(coefficients, subset).data) };
      },
    };
  };
  return {
    assets: model.assets,
    mean: mix(model.mean, target.mean),
    variance: mix(model.variance, target.variance),
    isDistribution: model.isDistribution && target.isDistribution,
    at: (weights) => mixAt(model.at(weights), target.at(weights)),
  };
}

function requireSameAssets(model: MomentModel, target: MomentModel): void {
  if (!model?.assets || !target?.assets) {
    throw new InputError("A blend takes two moment models, such as sampleMoments returns, and then an intensity.");
  }
  for (let i = 0; i < Math.max(model.assets.length, target.assets.length); i++) {
    if (model.assets[i] === target.assets[i]) continue;
    const [ours, theirs] = [model, target].map(({ assets }) => JSON.stringify(assets[i]) ?? "missing");
    throw new InputError(
      `Asset ${i + 1} is ${ours} in the model but ${theirs} in the target. Blend models of the same assets, in one order.`,
    );
  }
}
