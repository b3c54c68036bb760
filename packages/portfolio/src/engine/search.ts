import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { certify } from "./certificate.ts";
import { lowest } from "./matrices.ts";
import { settledAt } from "./point.ts";
import { FEASIBILITY, type Problem } from "./problem.ts";
import { repair } from "./repair.ts";
import { isSolved, type Run, run, type Settings } from "./run.ts";

export interface Plan {
  /** The starts to try first. */
  readonly first: readonly Float64Array[];
  /** Those among the starts that are an answer in their own right, and stand unless a run from them does better. */
  readonly anchors?: readonly Float64Array[];
  /** An objective that is low enough to end the search. */
  readonly enough?: number;
  readonly starts: number;
  readonly seed: number;
}

export const DEFAULT_STARTS = 24;
/** The search gives up when this many starts have all run out of iterations. */
const MAX_UNFINISHED = 5;
/** A random start holds up to this many assets. */
const MAX_RANDOM_HOLDINGS = 12;

/** Runs from one start after another, until one ends with a proof or the starts are used up. Returns the best run. */
export function search(problem: Problem, plan: Plan, settings: Settings): Run | undefined {
  let best: Run | undefined;
  let tried = 0;
  for (const wanted of startsOf(problem, plan)) {
    const start = repair(problem.region, wanted, problem.preference);
    if (!start) break;
    // A measure can be undefined at a start, as a share of variance is in cash.
    if (problem.kind !== "optimize" && !Number.isFinite(meritAt(problem, start))) continue;
    const ended = run(problem, start, settings);
    const next = plan.anchors?.includes(wanted) ? orAnchor(problem, ended, start, settings) : ended;
    if (!best || isBetter(next, best, settings.aim)) best = next;
    if (next.status === "time-limit" && isSolved(best)) {
      settings.warn("The time limit ended the search before all starts were tried.");
      break;
    }
    if (next.status === "time-limit" || next.status === "stopped") return { ...best, status: next.status };
    tried++;
    // Where a start was not the trouble, another would only use up the iterations again.
    const convex = problem.kind === "optimize" && best.verdict.bound > -Infinity;
    const hopeless = best.status === "iteration-limit" && (convex || tried >= MAX_UNFINISHED);
    const done = isSolved(best) && best.verdict.point.objective <= (plan.enough ?? -Infinity);
    if (best.status === "optimal" || done || hopeless || tried >= plan.starts) break;
  }
  return best;
}

function meritAt(problem: Problem, weights: Float64Array): number {
  const { objective, conditions, local } = settledAt(problem, weights);
  const price = problem.scale(objective, local.values);
  return conditions.reduce((sum, { value }) => sum + price * Math.max(0, value), objective);
}

function isBetter(next: Run, best: Run, tolerance: number): boolean {
  if (next.status === "optimal" || isSolved(next) !== isSolved(best)) return isSolved(next);
  const [a, b] = [next.verdict.point, best.verdict.point];
  if (Math.max(a.violation, b.violation) > FEASIBILITY) return a.violation < b.violation;
  return a.objective < b.objective - tolerance * best.verdict.scale;
}

/** The anchor itself, where it is feasible and the run found nothing better. The run's bound holds for it too. */
function orAnchor(problem: Problem, ended: Run, anchor: Float64Array, { accept }: Settings): Run {
  const { point, bound, scale, residual, multipliers } = ended.verdict;
  const own = settledAt(problem, anchor);
  const floor = ended.status === "optimal" ? bound : point.objective;
  const beaten = point.violation <= FEASIBILITY && own.objective > floor + accept * scale;
  if (own.violation > FEASIBILITY || beaten || (!isSolved(ended) && ended.status !== "numerical-error")) return ended;
  return { ...ended, verdict: { ...certify(problem, own, multipliers), bound, residual } };
}

/** Local optima tend to lie at or near single assets: so the best of those alternate with random small portfolios. */
function* startsOf(problem: Problem, { first, starts, seed }: Plan): Generator<Float64Array> {
  yield* first;
  const n = problem.model.assets.length;
  const single = (i: number): Float64Array => new Float64Array(n).fill(1, i, i + 1);
  const alone = problem.preference.map((_, i) => meritAt(problem, single(i)));
  const ranked = lowest(alone, starts);
  const generator = xoroshiro128plus(seed);
  const random = (): number => uniformFloat64(generator);
  for (let k = 0; k < starts; k++) {
    if (k < ranked.length) yield single(ranked[k]);
    const weights = new Float64Array(n);
    const holdings = 2 + Math.floor(random() * (MAX_RANDOM_HOLDINGS - 1));
    for (let pick = 0; pick < holdings; pick++) weights[Math.floor(random() * n)] -= Math.log(1 - random());
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    yield weights.map((weight) => weight / total);
  }
}
