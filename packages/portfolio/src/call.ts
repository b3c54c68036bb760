import { InputError } from "@mvsk/linalg";
import type { MomentModel } from "@mvsk/moments";
import { type Assets, assetsOf, show } from "./assets.ts";
import { rulesOf } from "./constraints/rules.ts";
import { describeConflict, smallestConflict } from "./engine/conflict.ts";
import { findFeasible } from "./engine/feasibility.ts";
import { FEASIBILITY, type Problem } from "./engine/problem.ts";
import { linearViolation, type Rule, regionOf } from "./engine/region.ts";
import { emptyResult, resultOf } from "./engine/report.ts";
import { isSolved, type Run, type Settings } from "./engine/run.ts";
import { goalSchema, optimizeSchema, tiltSchema } from "./option-schemas.ts";
import type { CommonOptions } from "./options.ts";
import type { Result, Status } from "./result.ts";
import { auxiliary, settingsOf } from "./settings.ts";
import { validate } from "./validate.ts";

const SCHEMAS = { optimize: optimizeSchema, tilt: tiltSchema, goal: goalSchema };

/** What `optimize`, `tilt` and `goal` have in common: reading the options, and writing the result. */
export interface Call {
  readonly assets: Assets;
  readonly settings: Settings;
  /** The mandate. */
  readonly rules: readonly Rule[];
  /** The user's start, if there is one. */
  readonly start: readonly Float64Array[];
  /** A portfolio that meets these rules, or else the result that says why there is none. */
  feasible(rules: readonly Rule[]): Float64Array | Result;
  /** The result where these rules, which are impossible together, are narrowed down to a conflict. */
  infeasible(rules: readonly Rule[], impossible: (rules: readonly Rule[]) => boolean, maxTrials?: number): Result;
  empty(status: Status): Result;
  finish(problem: Problem, run: Run | undefined): Result;
}

export function begin(kind: Problem["kind"], model: MomentModel, options: CommonOptions): Call {
  validate(model, options, SCHEMAS[kind]);
  const { constraints = {} } = options;
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const settings = settingsOf(kind, options, warn);
  for (const name of ["maxAssets", "minPosition"] as const) {
    if (constraints[name] === undefined || (kind === "optimize" && (options.method ?? "auto") === "auto")) continue;
    const other = kind === "optimize" ? `the method ${settings.method}` : kind;
    throw new InputError(
      `${name} is not supported with ${other}. Use optimize with the method auto, or remove ${name}.`,
    );
  }
  const assets = assetsOf(model, warn);
  const n = model.assets.length;
  const rules = rulesOf(constraints, assets);
  const start =
    options.start === undefined ? [] : [assets.numbers(options.start === "equal" ? 1 / n : options.start, "start")];
  if (start[0] && linearViolation(regionOf(n, rules), start[0]) > FEASIBILITY) {
    warn("The start was outside the constraints, and was moved into them.");
  }

  const empty: Call["empty"] = (status) => emptyResult(model, status, settings.method, warnings);
  const infeasible: Call["infeasible"] = (all, impossible, maxTrials) => {
    const conflict = describeConflict(smallestConflict(all, impossible, maxTrials), model.assets);
    return { ...empty("infeasible"), conflict };
  };
  const feasible: Call["feasible"] = (all) => {
    const outcome = findFeasible(model, all, auxiliary(settings), start);
    if (outcome.found) return outcome.found;
    if (outcome.reason !== "proved" && outcome.reason !== "searched") {
      warn(
        "No portfolio within the constraints was found, and none was ruled out. Loosen them, or give a start that meets them.",
      );
      return empty(outcome.reason);
    }
    if (outcome.reason === "searched")
      warn("The constraints are not convex, so the conflict rests on a search, not on a proof.");
    const impossible = (some: readonly Rule[]): boolean => {
      const part = findFeasible(model, some, auxiliary(settings));
      return !part.found && (part.reason === "proved" || part.reason === outcome.reason);
    };
    // Searches are too dear to spend on other sets.
    return infeasible(all, impossible, outcome.reason === "searched" ? 0 : undefined);
  };
  const finish: Call["finish"] = (problem, run) => {
    if (!run) return empty("numerical-error");
    if (isSolved(run) && run.verdict.bound === -Infinity)
      warn("The problem is not known to be convex here, so a better portfolio may exist.");
    if (!isSolved(run) && run.verdict.point.violation > FEASIBILITY) {
      warn(`These weights break a constraint by ${show(run.verdict.point.violation, 2)}. Do not use them.`);
    }
    return resultOf(problem, run, settings.method, warnings);
  };
  return { assets, settings, rules, start, feasible, infeasible, empty, finish };
}
