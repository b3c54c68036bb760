import { InputError } from "@mvsk/linalg";
import type { MomentModel } from "@mvsk/moments";
import type { Moments } from "@mvsk/portfolio";
import * as v from "valibot";
import { aFunction, anObject, check } from "./check.ts";
import { meanVarianceTwin } from "./mean-variance.ts";
import { frontierSchema, perYear } from "./option-schemas.ts";
import type { FrontierOptions } from "./options.ts";
import { type Knot, predict } from "./predict.ts";
import type { FrontierPoint, FrontierResult } from "./result.ts";
import { failureOf, type Outcome, type SolveOptions, solve, type Task } from "./solve.ts";
import { summaryOf, unitOf } from "./statistics/summary.ts";

const DEFAULT_POINTS = 20;

/** What each problem's frontier varies. `sets` are the options that this takes the place of. */
const AXES = {
  optimize: { parameter: "riskAversion", sets: ["riskAversion", "lambda"], range: [1, 100] },
  tilt: { parameter: "trackingErrorRatio", sets: ["trackingErrorRatio", "trackingError"], range: [0.05, 0.5] },
} as const;

const schema = v.strictObject({
  ...frontierSchema.entries,
  problem: v.optional(v.picklist(["optimize", "tilt"], '"optimize" or "tilt", since a goal has nothing to vary')),
  options: anObject,
  periodsPerYear: perYear,
  onProgress: aFunction,
});

/** The best portfolio at each risk aversion, or at each tracking-error budget of a tilt, and its mean-variance twin. */
export function frontier(model: MomentModel, settings: FrontierOptions = {}): FrontierResult {
  check(schema, settings);
  const { problem = "optimize", meanVariance = true, periodsPerYear, onProgress } = settings;
  const options: SolveOptions = settings.options ?? {};
  const { parameter, sets } = AXES[problem];
  const fixed = sets.find((name) => options[name] !== undefined);
  if (fixed) throw new InputError(`The frontier varies ${parameter}. Remove ${fixed}, and give range or values.`);

  const values = valuesOf(settings);
  const total = values.length * (meanVariance ? 2 : 1);
  let done = 0;
  const trace = (pose: (task: Task) => Task): Outcome[] => {
    const path: Knot[] = [];
    return values.map((value) => {
      const at = problem === "optimize" ? Math.log(value) : value;
      const start = predict(path, at) ?? options.start;
      const outcome = solve(pose({ problem, model, options: { ...options, [parameter]: value, start } }));
      if (!failureOf(outcome)) path.push({ at, weights: outcome.weights });
      onProgress?.({ done: ++done, total });
      return outcome;
    });
  };
  const chosen = trace((task) => task);
  const twins = meanVariance ? trace(meanVarianceTwin) : [];

  const perUnit = periodsPerYear ?? 1;
  const points = chosen.map((outcome, k) => pointOf(values[k], outcome, outcome.moments, perUnit));
  const twinPoints = twins.map((twin, k) => pointOf(values[k], twin, momentsOf(model, twin.weights), perUnit));
  const { reference } = chosen[0];
  return {
    problem,
    parameter,
    assets: [...model.assets],
    ...unitOf(periodsPerYear),
    points,
    meanVariance: twinPoints,
    ...(reference && { reference: { ...reference, summary: summaryOf(reference.moments, perUnit) } }),
    warnings: [
      ...new Set([...points, ...twinPoints].flatMap(({ warnings, failure }) => warnings.concat(failure ?? []))),
    ],
  };
}

function valuesOf({ problem = "optimize", points, range, values }: FrontierOptions): readonly number[] {
  if (values && (points !== undefined || range)) {
    throw new InputError("values takes the place of points and range. Give only one or the other.");
  }
  if (values) return values;
  const [first, last] = range ?? AXES[problem].range;
  if (problem === "optimize" && (first === 0 || last === 0)) {
    throw new InputError(
      "Risk aversion is spaced in equal ratios, so its range cannot hold 0. Raise it, or give values.",
    );
  }
  const steps = (points ?? DEFAULT_POINTS) - 1;
  const at = (share: number): number =>
    problem === "optimize" ? first * (last / first) ** share : first + (last - first) * share;
  return [...Array.from({ length: steps }, (_, k) => at(k / steps)), last];
}

function momentsOf(model: MomentModel, weights: readonly number[]): Moments {
  const [mean, variance, third, fourth] = model.at(weights).values;
  return { mean, variance, third, fourth };
}

function pointOf(value: number, outcome: Outcome, moments: Moments, periodsPerUnit: number): FrontierPoint {
  const { status, weights, iterations, warnings, delta, trackingError } = outcome;
  const point = { value, status, weights, moments, iterations, warnings };
  const failure = failureOf(outcome);
  if (failure) return { ...point, summary: null, failure };
  return {
    ...point,
    summary: summaryOf(moments, periodsPerUnit),
    ...(delta !== undefined && { delta, trackingError }),
  };
}
