import type { DenseMatrix } from "@mvsk/linalg";
import { solveSurrogate } from "@mvsk/sca";
import { evaluate } from "@mvsk/solver";
import type { Verdict } from "../engine/certificate.ts";
import { isQuadratic, only, type Smooth, type SmoothAt } from "../engine/functions.ts";
import { addBlock, embed, withProximal } from "../engine/matrices.ts";
import type { Problem } from "../engine/problem.ts";
import type { Settings, Stepper } from "../engine/run.ts";
import { type Curvature, checkDenseSize, subproblemAt } from "../engine/subproblem.ts";
import type { CommonOptions } from "../options.ts";
import type { Method, MethodState } from "./method.ts";

/** Changes in the objective below this share of its size are rounding error. */
const NOISE = 1e-13;

/** Runs a method on all assets at once, as the paper does. */
export function stepperOf(method: Method, problem: Problem, settings: Settings, options: CommonOptions): Stepper {
  const { model, region } = problem;
  checkDenseSize(model.assets.length);
  const all = Array.from(model.assets.keys());
  const size = all.length + problem.extras.count;
  const { stepDecay, proximalWeight } = options;
  const leverage = options.constraints?.leverage ?? 1;
  const coefficients = problem.objective.moments;
  const { step, surrogate } = method.prepare({
    model,
    coefficients,
    leverage,
    stepDecay,
    proximalWeight,
    warn: settings.warn,
  });
  let covariance: DenseMatrix | undefined;

  return {
    step,
    propose(verdict) {
      const { point, multipliers } = verdict;
      const { hessian, proximal = 0, constraints = [] } = surrogate(stateOf(problem, verdict));
      const subproblem = subproblemAt(problem, point, all);
      const program = subproblem.program(withProximal(hessian, size, proximal));
      const curvatureOf = (j: number): Curvature => {
        const { smooth } = region.conditions[j];
        if (constraints === "linear") return undefined;
        if (!isQuadratic(smooth)) return constraints[j] && embed(constraints[j], size);
        if (smooth.moments[1] === 0) return undefined;
        covariance ??= point.local.hessian(only(1));
        return embed(covariance, size, smooth.moments[1]);
      };
      const isExact = (j: number): boolean => {
        const { smooth } = region.conditions[j];
        return isQuadratic(smooth) && (constraints !== "linear" || smooth.moments[1] === 0);
      };
      const indices = Array.from(region.conditions.keys());
      const [exact, approximated] = [indices.filter(isExact), indices.filter((j) => !isExact(j))];
      const order = [...region.rows.keys(), ...[...exact, ...approximated].map((j) => region.rows.length + j)];
      const build = (j: number): ReturnType<typeof subproblem.condition> => subproblem.condition(j, curvatureOf(j));
      const origin = new Float64Array(size);
      const solution = solveSurrogate(
        settings.solver,
        { ...program, constraints: [...program.constraints, ...exact.map(build)] },
        approximated.map(build),
        { start: { x: origin, multipliers: Float64Array.from(order, (j) => multipliers[j]) } },
      );
      if (solution.status !== "optimal") return undefined;
      return {
        target: subproblem.target(solution.x),
        multipliers: multipliers.map((_, j) => solution.multipliers[order.indexOf(j)]),
        predicted: solution.objective - evaluate(program.objective, origin),
        noise: NOISE * verdict.scale,
      };
    },
  };
}

function stateOf({ region, objective, extras }: Problem, { point, multipliers }: Verdict): MethodState {
  const latest = multipliers.slice(region.rows.length);
  const hessianOf = ({ moments }: Smooth, { restHessian }: SmoothAt): DenseMatrix => {
    const sum = embed(point.local.hessian(moments), point.x.length);
    return restHessian ? addBlock(sum, restHessian(Array.from(point.weights.keys()))) : sum;
  };
  return {
    x: point.x,
    moments: point.local,
    multipliers: latest,
    gradient(y = latest) {
      const sum = point.smooth.gradient().slice();
      point.conditions.forEach((condition, j) => {
        if (y[j] === 0) return;
        const gradient = condition.gradient();
        for (let i = 0; i < sum.length; i++) sum[i] += y[j] * gradient[i];
      });
      return sum;
    },
    hessians() {
      const own = hessianOf(objective, point.smooth);
      const { hessian } = extras.cost(point.extras);
      return {
        objective: hessian ? addBlock(own, hessian, 1, point.weights.length) : own,
        constraints: region.conditions.map(({ smooth }, j) =>
          isQuadratic(smooth) ? undefined : hessianOf(smooth, point.conditions[j]),
        ),
      };
    },
  };
}
