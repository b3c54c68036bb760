import { dot, gram, selectColumns } from "@mvsk/linalg";
import type { MomentModel } from "@mvsk/moments";
import { NONE, only, type Smooth } from "../engine/functions.ts";
import { addOuter } from "../engine/matrices.ts";
import { riskOf } from "./riskless.ts";

/**
 * (45): the squared distance of the assets' shares of variance from equal shares. With s = Σw, v = wᵀs and the shares
 * pᵢ = wᵢsᵢ/v, which sum to 1, it is pᵀp − 1/N. The Jacobian of v·p is J = diag(s) + diag(w)Σ.
 */
export function riskConcentration(model: MomentModel): Smooth {
  const n = model.assets.length;
  const risk = riskOf(model);
  const half = only(1, 1 / 2);
  return {
    moments: NONE,
    rest: "any",
    at(w, local) {
      const [s, v] = [local.gradient(half), risk(local)];
      const p = w.map((weight, i) => (weight * s[i]) / v);
      const squares = dot(p, p);
      const pulled = (): Float64Array => {
        const spread = model.at(w.map((weight, i) => weight * p[i])).gradient(half);
        return spread.map((value, i) => value + s[i] * p[i]);
      };
      return {
        value: squares - 1 / n,
        gradient: () => pulled().map((value, i) => (2 * value - 4 * squares * s[i]) / v),
        restHessian(subset) {
          const covariance = selectColumns(local.hessian(half), subset);
          const k = subset.length;
          const J = { ...covariance, data: covariance.data.map((value, e) => value * w[Math.floor(e / k)]) };
          for (let a = 0; a < k; a++) J.data[subset[a] * k + a] += s[subset[a]];
          const hessian = gram(J);
          hessian.data.forEach((value, e) => {
            const [i, b] = [subset[Math.floor(e / k)], e % k];
            const curved = covariance.data[i * k + b] * (2 * (p[i] + p[subset[b]]) - 4 * squares);
            hessian.data[e] = (2 * value) / v ** 2 + curved / v;
          });
          const [sPart, Jp] = [s, pulled()].map((values) => subset.map((i) => values[i] / v));
          return addOuter(addOuter(hessian, -16, Jp, sPart), 24 * squares, sPart);
        },
      };
    },
  };
}
