import { InputError } from "@mvsk/linalg";
import { checkProgram } from "../check.ts";
import { evaluate } from "../evaluate.ts";
import { classOf, type Program, type ProgramClass, type SolutionStatus, type Solver } from "../program.ts";
import { type Point, scaleProgram, unscalePoint } from "../scaling.ts";
import { equilibrate } from "./equilibrate.ts";
import { type LiftedProgram, lift, unlift } from "./lift.ts";
import { clamp } from "./optimality.ts";
import { EXACT, type Polished, polish } from "./polish.ts";
import { leastViolation, withoutDistantLimits } from "./relax.ts";

/** One run of a solver on a lifted program. */
export interface Attempt {
  /** `infeasible` and `unbounded` end the attempts. Otherwise the residuals of `point` decide what is optimal. */
  readonly status: SolutionStatus;
  /** With one multiplier for each row, signed as in `Solution`. */
  readonly point?: Point;
  readonly iterations: number;
}

export interface Backend {
  readonly name: string;
  readonly supports: readonly ProgramClass[];
  /** A few runs, the cheapest first. The next is asked for only while no answer is exact. */
  attempts(program: LiftedProgram): Iterable<Attempt>;
}

type Outcome = Polished & { readonly status: SolutionStatus; readonly iterations: number };

/** The largest residual that is still called optimal, once the backend has nothing better. */
const ACCEPTABLE = 1e-8;
/** A violation proves infeasibility when it is this many times the residual with which it was found. */
const CLEAR_MARGIN = 10;
/** A backend needs up to about 120 bytes for a coefficient, so these fit the 2 GiB of a WebAssembly heap. */
const MAX_COEFFICIENTS = 10_000_000;
/** What a variable costs beyond its coefficients (bounds, work vectors), or an ℓ₁ term in it, in coefficients. */
const OVERHEAD = 20;

/** A `Solver` that checks, scales and lifts each program for `backend`, then polishes and verifies the answer. */
export function adapt(backend: Backend): Solver {
  return {
    name: backend.name,
    supports: backend.supports,
    solve(program) {
      checkFits(backend, program);
      checkProgram(program);
      const scaling = equilibrate(program);
      const { status, point, iterations } = solveScaled(backend, scaleProgram(program, scaling));
      const { x, multipliers } = unscalePoint(point, scaling);
      return { status, x, multipliers, objective: evaluate(program.objective, x), iterations };
    },
  };
}

function checkFits({ name, supports }: Backend, program: Program): void {
  const programClass = classOf(program);
  if (!supports.includes(programClass)) {
    throw new InputError(`${name} solves ${supports.join(", ")}, but this is a ${programClass}. Use another solver.`);
  }
  const n = program.lower.length;
  const size = [program.objective, ...program.constraints].reduce((sum, { quadratic, absolute }) => {
    const curvature = quadratic && "data" in quadratic ? n : 0;
    return sum + n * (1 + curvature + (absolute || quadratic ? OVERHEAD : 0));
  }, n * OVERHEAD);
  if (size > MAX_COEFFICIENTS) {
    throw new InputError(
      `The program counts as ${size} coefficients, and ${name} has memory for ${MAX_COEFFICIENTS}. ` +
        "Use fewer variables or constraints, or another solver.",
    );
  }
}

function solveScaled(backend: Backend, program: Program): Outcome {
  if (hasCrossedLimits(program)) return { ...unsolved(program), status: "infeasible" };
  const outcome = bestAttempt(backend, program);
  if (outcome.status === "optimal") return outcome;
  const search = bestAttempt(backend, leastViolation(program));
  return { ...outcome, status: verdict(outcome.status, search), iterations: outcome.iterations + search.iterations };
}

function hasCrossedLimits({ constraints, lower, upper }: Program): boolean {
  return (
    lower.some((bound, i) => bound > upper[i]) || constraints.some(({ min = -Infinity, max = Infinity }) => min > max)
  );
}

/**
 * Holds the backend's status against the least violation that any point has. A stall may hide infeasibility, a ray of
 * descent proves nothing where no point is feasible, and a feasible point refutes a claim that there is none.
 */
function verdict(claim: SolutionStatus, { status, point, residual }: Outcome): SolutionStatus {
  if (status !== "optimal") return claim === "unbounded" ? "numerical-error" : claim;
  if (point.x[point.x.length - 1] > CLEAR_MARGIN * Math.max(residual, EXACT)) return "infeasible";
  return claim === "infeasible" ? "numerical-error" : claim;
}

/** Tries the program without its distant limits first. Its answer is judged on the whole program all the same. */
function bestAttempt(backend: Backend, program: Program): Outcome {
  let { status, iterations, ...best } = unsolved(program);
  for (const posed of [withoutDistantLimits(program), program]) {
    if (!posed || best.residual <= ACCEPTABLE) continue;
    for (const attempt of backend.attempts(lift(posed))) {
      iterations += attempt.iterations;
      status = attempt.status === "optimal" ? "numerical-error" : attempt.status;
      if (status === "infeasible" || status === "unbounded") break;
      const polished = attempt.point && polish(program, unlift(attempt.point, program));
      if (polished && polished.residual < best.residual) best = polished;
      if (best.residual <= EXACT) break;
    }
  }
  return { ...best, status: best.residual <= ACCEPTABLE ? "optimal" : status, iterations };
}

function unsolved({ constraints, lower, upper }: Program): Outcome {
  const point = {
    x: lower.map((bound, i) => clamp(0, bound, upper[i])),
    multipliers: new Float64Array(constraints.length),
  };
  return { point, residual: Infinity, status: "numerical-error", iterations: 0 };
}
