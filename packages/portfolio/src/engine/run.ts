import { type LoopStatus, minimize, type Progress, type Proposal, type StepRule } from "@mvsk/sca";
import type { Solver } from "@mvsk/solver";
import type { CommonOptions } from "../options.ts";
import type { Status } from "../result.ts";
import { certify, firstMultipliers, type Verdict } from "./certificate.ts";
import { type Point, pointAt, settledAt } from "./point.ts";
import { FEASIBILITY, type Problem } from "./problem.ts";
import { tidy } from "./tidy.ts";

export interface Move extends Proposal<Point> {
  readonly multipliers: Float64Array;
}

/** One run's way of choosing the next point. */
export interface Stepper {
  readonly step: StepRule;
  propose(verdict: Verdict): Move | undefined;
}

export interface Settings extends Pick<CommonOptions, "stepTolerance" | "onIteration"> {
  readonly method: string;
  stepper(problem: Problem, settings: Settings): Stepper;
  readonly solver: Solver;
  /** The residual to aim for, and the one that counts as converged when progress ends before that. */
  readonly aim: number;
  readonly accept: number;
  readonly maxIterations: number;
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  readonly warn: (message: string) => void;
}

export interface Run {
  readonly status: Status;
  readonly verdict: Verdict;
  readonly trace: readonly Progress[];
}

/** Iterations in which an acceptable residual may fail to halve before the run settles for it. */
const PATIENCE = 3;
/** Tidying can mend a violation up to this. */
const MENDABLE = 1e-6;

const UNFINISHED: Record<LoopStatus, Status> = {
  converged: "numerical-error",
  stalled: "numerical-error",
  "numerical-error": "numerical-error",
  "small-step": "stopped",
  stopped: "stopped",
  "iteration-limit": "iteration-limit",
  "time-limit": "time-limit",
};

/** One run of the SCA loop, from weights within the bounds and rows. Its status comes from the final weights alone. */
export function run(problem: Problem, start: Float64Array, settings: Settings): Run {
  const { aim, accept, maxIterations, stepTolerance, deadline } = settings;
  const stepper = settings.stepper(problem, settings);
  const settled = settledAt(problem, start);
  const first = problem.extras.exactCost ? pointAt(problem, settled.x) : settled;
  let latest = certify(problem, first, firstMultipliers(problem, first));
  let [best, idle, interrupted] = [latest, 0, false];
  const rank = (verdict: Verdict): number => (verdict.point.violation <= FEASIBILITY ? verdict.residual : Infinity);
  let answer: Verdict | undefined;

  const loop = minimize<Point, Move>(
    {
      evaluate: (x) => (x.every((value, i) => value === first.x[i]) ? first : pointAt(problem, x)),
      propose: () => (Number.isFinite(latest.residual) ? stepper.propose(latest) : undefined),
      step: stepper.step,
      residual(point, move) {
        if (move) latest = certify(problem, point, move.multipliers);
        idle = latest.residual < best.residual / 2 || latest.residual > accept ? 0 : idle + 1;
        if (latest.residual < best.residual) best = latest;
        const goal = idle < PATIENCE ? aim : accept;
        const tidied = latest.residual <= goal && point.violation <= MENDABLE ? tidy(problem, latest) : undefined;
        if (tidied && rank(tidied) <= goal) answer = tidied;
        return latest.residual;
      },
    },
    first.x,
    {
      // The run ends through the callback, once a tidied portfolio has passed.
      tolerance: 0,
      feasibility: 0,
      stepTolerance,
      maxIterations,
      timeLimit: Math.max(0, deadline - performance.now()) / 1000,
      onIteration(progress, { weights }) {
        interrupted = settings.onIteration?.({ ...progress, weights: weights.slice() }) === false;
        return !interrupted && !answer;
      },
    },
  );

  const { trace } = loop;
  answer ??= [latest, best]
    .filter(({ residual, point }) => residual <= accept && point.violation <= MENDABLE)
    .map((verdict) => tidy(problem, verdict))
    .find((verdict) => rank(verdict) <= accept);
  if (answer && (!interrupted || answer.bound > -Infinity)) {
    return { status: answer.bound > -Infinity ? "optimal" : "stationary", verdict: answer, trace };
  }
  if (loop.status === "small-step")
    settings.warn("The run ended on a small step (stepTolerance), before it had converged.");
  const verdict = certify(problem, settledAt(problem, latest.point.weights), latest.multipliers);
  return { status: UNFINISHED[loop.status], verdict, trace };
}

export function isSolved({ status }: Pick<Run, "status">): boolean {
  return status === "optimal" || status === "stationary" || status === "feasible";
}
