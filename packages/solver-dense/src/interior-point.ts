import { dot } from "@mvsk/linalg";
import { type Barrier, barrierOf, newtonAt, residualsAt, type State } from "./barrier.ts";
import { norm } from "./kkt.ts";
import { type Attempt, type Scaled, times } from "./scaled.ts";

const MAX_ITERATIONS = 150;
/** Relative residuals and duality gap at which to stop. */
const TOLERANCE = 1e-12;
/** What still counts as solved when rounding errors end the progress first. */
const ACCEPTABLE = 1e-9;
/** The gap is relative to the objective, but not below this: an optimum of 0 must be reachable. */
const LEAST_OBJECTIVE = 1e-2;
/** Iterations without a better point, after which the program is likely infeasible or unbounded. */
const PATIENCE = 20;
/** A step covers at most this share of the way to the boundary. */
const STEP_SHARE = 0.995;
/** The curvature of a quadratic row may use up this share of its slack. More would jam the iterates against it. */
const BEND_SHARE = 0.7;
/** Iterates past this size are diverging. */
const DIVERGED = 1e16;

/** Mehrotra's predictor-corrector method. `rounded` is its answer moved onto the face that it was approaching. */
export function followPath(program: Scaled): Attempt & { rounded: Pick<Attempt, "x" | "y"> } {
  const barrier = barrierOf(program);
  let state = initial(barrier);
  let best = { state, error: Infinity, iteration: 0 };
  let iterations = 0;
  for (; iterations < MAX_ITERATIONS; iterations++) {
    const at = residualsAt(barrier, state);
    const gap = dot(state.s, state.z);
    const error = Math.max(at.error, gap / (LEAST_OBJECTIVE + Math.abs(at.objective)));
    if (error < best.error) best = { state, error, iteration: iterations };
    const patience = best.error <= ACCEPTABLE ? 2 : PATIENCE;
    if (error <= TOLERANCE || iterations - best.iteration >= patience) break;
    const newton = norm(state.x) + norm(state.z) < DIVERGED && newtonAt(barrier, state, at);
    if (!newton) break;

    const { s, z } = state;
    const predictor = newton(s.map((slack, k) => -slack * z[k]));
    const bend = bendOf(barrier, predictor.x);
    const reach = Math.min(1, longestStep(state, predictor, bend));
    const predicted = advance(state, predictor, bend, reach);
    const centre = (dot(predicted.s, predicted.z) / gap) ** 3 * (gap / barrier.size);
    // The second-order terms are trusted only as far as the predictor could go.
    const step = newton(
      s.map((slack, k) => centre - slack * z[k] - reach * (predictor.s[k] * predictor.z[k] - bend[k] * z[k])),
    );
    const finalBend = bendOf(barrier, step.x);
    state = advance(state, step, finalBend, Math.min(1, STEP_SHARE * longestStep(state, step, finalBend)));
  }
  const status =
    best.error <= ACCEPTABLE ? "optimal" : iterations < MAX_ITERATIONS ? "numerical-error" : "iteration-limit";
  const x = best.state.x.map((value, i) => Math.min(Math.max(value, program.lower[i]), program.upper[i]));
  return { status, x, y: best.state.y, iterations, rounded: round(barrier, best.state) };
}

/** One full Newton step from a neutral point shows the size of the solution. Start that far from every boundary. */
function initial(barrier: Barrier): State {
  const { program, bounds, limits, kinks, size } = barrier;
  const x = program.lower.map((bound, i) => Math.min(Math.max(0, bound), program.upper[i]));
  const u = Float64Array.from(kinks, ({ index, centre }) => 1 + Math.abs(x[index] - centre));
  const centred = (x: Float64Array, u: Float64Array, z: Float64Array, least: Float64Array): State => {
    const y = new Float64Array(program.rows.length);
    const { primal } = residualsAt(barrier, { x, u, y, s: new Float64Array(size), z });
    // A distant limit gets its true slack, and a multiplier to match.
    const s = least.map((value, k) => Math.max(value, -primal[k]));
    const balanced = z.map((value, k) => (value * least[k]) / s[k]);
    for (let k = 0; k < limits.length; k++) y[limits[k].index] += limits[k].sign * balanced[bounds.length + k];
    return { x, u, y, s, z: balanced };
  };
  const ones = new Float64Array(size).fill(1);
  const neutral = centred(x, u, ones, ones);
  const step = newtonAt(barrier, neutral, residualsAt(barrier, neutral))?.(ones.map(() => -1));
  if (!step) return neutral;
  const full = advance(neutral, step, new Float64Array(size), 1);
  const margin = full.s.reduce((most, slack) => Math.max(most, -slack), 1);
  return centred(full.x, full.u, ones.slice().fill(Math.max(1, norm(full.z))), ones.fill(margin));
}

/** For each inequality, ½ dxᵀP dx: what a whole step loses in slack beyond its linear part. */
function bendOf({ program, bounds, limits, size }: Barrier, dx: Float64Array): Float64Array {
  const bend = new Float64Array(size);
  limits.forEach(({ index }, k) => {
    const { quadratic } = program.rows[index];
    if (quadratic) bend[bounds.length + k] = Math.max(0, dot(dx, times(quadratic, dx)) / 2);
  });
  return bend;
}

function longestStep({ s, z }: State, step: State, bend: Float64Array): number {
  let longest = Infinity;
  for (let k = 0; k < s.length; k++) {
    const [ds, dz] = [step.s[k], step.z[k]];
    if (dz < 0) longest = Math.min(longest, -z[k] / dz);
    // The positive root of s + α·ds − α²·bend/share, in the form that also holds with no bend.
    const fall = bend[k] > 0 ? (Math.sqrt(ds * ds + (4 * bend[k] * s[k]) / BEND_SHARE) - ds) / 2 : -ds;
    if (fall > 0) longest = Math.min(longest, s[k] / fall);
  }
  return longest;
}

function advance(state: State, step: State, bend: Float64Array, length: number): State {
  const move = (from: Float64Array, by: Float64Array): Float64Array => {
    const to = new Float64Array(from.length);
    for (let i = 0; i < to.length; i++) to[i] = from[i] + length * by[i];
    return to;
  };
  const s = move(state.s, step.s);
  for (let k = 0; k < s.length; k++) s[k] -= length * length * bend[k];
  return { x: move(state.x, step.x), u: move(state.u, step.u), y: move(state.y, step.y), s, z: move(state.z, step.z) };
}

/** An inequality binds where its multiplier has outlasted its slack. */
function round({ bounds, limits, kinks }: Barrier, state: State): Pick<Attempt, "x" | "y"> {
  const [x, y] = [state.x.slice(), state.y.slice()];
  const binds = (k: number): boolean => state.z[k] > state.s[k];
  kinks.forEach(({ index, centre }, t) => {
    const k = bounds.length + limits.length + 2 * t;
    if (binds(k) && binds(k + 1)) x[index] = centre;
  });
  bounds.forEach(({ index, limit }, k) => {
    if (binds(k)) x[index] = limit;
  });
  limits.forEach(({ index, sign }, k) => {
    if (sign * y[index] > 0 && !binds(bounds.length + k)) y[index] = 0;
  });
  return { x, y };
}
