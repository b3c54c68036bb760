import { cholesky, InputError } from "@mvsk/linalg";
import { checkProgram } from "../check.ts";
import { classOf, type Program, type Solver } from "../program.ts";

/** A backend needs up to about 150 bytes for a coefficient, so these fit the 2 GiB of a WebAssembly heap. */
const MAX_COEFFICIENTS = 10_000_000;
/** What a variable costs beyond its coefficients (bounds, work vectors), or an ℓ₁ term in it, in coefficients. */
const OVERHEAD = 20;
/** Rounding can make an eigenvalue negative by this share of the largest cell. */
const INDEFINITE = 1e-8;

/** Throws `InputError` for a program that is malformed, not convex, or beyond the solver. */
export function admit(solver: Omit<Solver, "solve">, program: Program): void {
  checkFits(solver, program);
  checkProgram(program);
  checkSemidefinite(program);
}

function checkFits({ name, supports }: Omit<Solver, "solve">, program: Program): void {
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

/** A saddle point meets the optimality conditions too, and would be called optimal. */
function checkSemidefinite({ objective, constraints }: Program): void {
  for (const [k, { quadratic }] of [objective, ...constraints].entries()) {
    if (!quadratic || !("data" in quadratic)) continue;
    const largest = quadratic.data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (largest === 0 || cholesky(quadratic, new Float64Array(quadratic.rows).fill(INDEFINITE * largest))) continue;
    const place = k === 0 ? "objective" : `constraints[${k - 1}]`;
    throw new InputError(`${place}.quadratic is not positive semidefinite. Pass it through nearestPsd.`);
  }
}
