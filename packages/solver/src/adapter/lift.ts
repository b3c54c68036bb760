import type { DenseMatrix } from "@mvsk/linalg";
import type { ConvexFunction, Program } from "../program.ts";
import type { Point } from "../scaling.ts";
import { type Sparse, sparse } from "./sparse.ts";

/** A linear form plus ½ xᵀ·quadratic·x, where the matrix covers only the program's own variables. */
export interface SmoothFunction extends Sparse {
  readonly quadratic?: DenseMatrix | Float64Array | undefined;
}

export interface Row extends SmoothFunction {
  readonly min: number;
  readonly max: number;
}

/** A program with no ℓ₁ terms. The original's variables and constraints come first. No limits are crossed. */
export interface LiftedProgram {
  readonly objective: SmoothFunction;
  readonly rows: readonly Row[];
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

/**
 * Replaces |xᵢ − c| by a variable u with −u ≤ xᵢ − c ≤ u, as in the paper's (20). Terms with the same i and c share
 * one u, and a term whose sign the bounds fix is linear already. The objective loses a constant.
 */
export function lift({ objective, constraints, lower, upper }: Program): LiftedProgram {
  const n = lower.length;
  const distances = new Map<string, number>();
  const links: Row[] = [];

  const distanceVariable = (i: number, centre: number): number => {
    const key = `${i} ${centre}`;
    const known = distances.get(key);
    if (known !== undefined) return known;
    const indices = [i, n + distances.size];
    distances.set(key, indices[1]);
    links.push({ indices, values: [1, -1], min: -Infinity, max: centre });
    links.push({ indices, values: [1, 1], min: centre, max: Infinity });
    return indices[1];
  };

  const smooth = ({ linear, quadratic, absolute }: ConvexFunction): [SmoothFunction, number] => {
    const cells = Array.from(linear);
    let constant = 0;
    absolute?.weights.forEach((weight, i) => {
      const centre = absolute.centre[i];
      const sign = lower[i] >= centre ? 1 : upper[i] <= centre ? -1 : 0;
      cells[i] += sign * weight;
      constant -= sign * weight * centre;
      if (sign === 0 && weight > 0) cells[distanceVariable(i, centre)] = weight;
    });
    return [{ ...sparse(cells), quadratic }, constant];
  };

  const [cost] = smooth(objective);
  const rows = constraints.map(({ min = -Infinity, max = Infinity, ...terms }): Row => {
    const [f, constant] = smooth(terms);
    return { ...f, min: min - constant, max: max - constant };
  });
  const padded = (bounds: Float64Array, none: number): number[] => [...bounds, ...Array(distances.size).fill(none)];
  return {
    objective: cost,
    rows: [...rows, ...links],
    lower: padded(lower, -Infinity),
    upper: padded(upper, Infinity),
  };
}

/** The part of a lifted program's point that belongs to `program`. */
export function unlift({ x, multipliers }: Point, { lower, constraints }: Program): Point {
  return { x: x.slice(0, lower.length), multipliers: multipliers.slice(0, constraints.length) };
}
