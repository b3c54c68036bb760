import { zeros } from "@mvsk/linalg";
import { factorKkt } from "./kkt.ts";
import { hessian, type Scaled, type Tangent, tangent } from "./scaled.ts";

/** The inequality sign·(quantity − limit) ≤ 0, where the quantity is variable or row number `index`. */
interface Side {
  readonly index: number;
  readonly sign: number;
  readonly limit: number;
}

/** The term weight·|x[index] − centre| of a row (−1: the objective), as weight·u with ±(x − centre) ≤ u. */
interface Kink {
  readonly row: number;
  readonly index: number;
  readonly weight: number;
  readonly centre: number;
}

/** A program as a list of inequalities, in this order: bounds, rows' limits, then two for each kink. */
export interface Barrier {
  readonly program: Scaled;
  readonly free: readonly number[];
  readonly bounds: readonly Side[];
  readonly limits: readonly Side[];
  readonly kinks: readonly Kink[];
  readonly size: number;
}

/** A point or a step: variables, kinks' heights, rows' multipliers, and each inequality's slack and multiplier. */
export type State = Readonly<Record<"x" | "u" | "y" | "s" | "z", Float64Array>>;

export interface Residuals {
  readonly tangents: readonly Tangent[];
  readonly values: Float64Array;
  /** For each inequality, its function plus its slack. */
  readonly primal: Float64Array;
  /** The Lagrangian's gradient in x, and in u. */
  readonly dual: Float64Array;
  readonly dualU: Float64Array;
  /** The worst of all, each relative to the size of its terms. */
  readonly error: number;
  readonly objective: number;
}

export function barrierOf(program: Scaled): Barrier {
  const { objective, constraints: rows, lower, upper } = program;
  const sides = (index: number, min: number, max: number): Side[] => [
    ...(min > -Infinity && min < max ? [{ index, sign: -1, limit: min }] : []),
    ...(max < Infinity && min < max ? [{ index, sign: 1, limit: max }] : []),
  ];
  const all = Array.from(lower.keys());
  const bounds = all.flatMap((i) => sides(i, lower[i], upper[i]));
  const limits = rows.flatMap((row, j) => sides(j, row.min, row.max));
  const kinks = [objective, ...rows].flatMap(({ absolute, max }, j) =>
    absolute && (j === 0 || max < Infinity)
      ? all
          .filter((i) => absolute.weights[i] > 0)
          .map((index) => ({ row: j - 1, index, weight: absolute.weights[index], centre: absolute.centre[index] }))
      : [],
  );
  const free = all.filter((i) => lower[i] < upper[i]);
  return { program, free, bounds, limits, kinks, size: bounds.length + limits.length + 2 * kinks.length };
}

export function residualsAt({ program, free, bounds, limits, kinks, size }: Barrier, state: State): Residuals {
  const { x, u, y, s, z } = state;
  const own = tangent(program.objective, x);
  const tangents = program.constraints.map((row) => tangent(row, x));
  const values = Float64Array.from(tangents, ({ value }) => value);
  const [primal, dual, dualU] = [new Float64Array(size), own.gradient.slice(), new Float64Array(kinks.length)];
  const dualSize = dual.map((slope, i) => 1 + Math.abs(slope - program.objective.linear[i]));
  let objective = own.value;
  let error = 0;
  tangents.forEach(({ gradient }, j) => {
    for (let i = 0; i < x.length; i++) {
      dual[i] += y[j] * gradient[i];
      dualSize[i] += Math.abs(y[j] * gradient[i]);
    }
  });
  for (let t = 0, k = bounds.length + limits.length; t < kinks.length; t++, k += 2) {
    const { row, index, weight, centre } = kinks[t];
    if (row < 0) objective += weight * u[t];
    else values[row] += weight * u[t];
    primal[k] = x[index] - centre - u[t] + s[k];
    primal[k + 1] = centre - x[index] - u[t] + s[k + 1];
    dual[index] += z[k] - z[k + 1];
    dualU[t] = weight * (row < 0 ? 1 : y[row]) - z[k] - z[k + 1];
    const worst = Math.max(Math.abs(primal[k]), Math.abs(primal[k + 1]));
    error = Math.max(error, worst / (1 + u[t]), Math.abs(dualU[t]) / (1 + z[k] + z[k + 1]));
  }
  bounds.forEach(({ index, sign, limit }, k) => {
    primal[k] = sign * (x[index] - limit) + s[k];
    dual[index] += sign * z[k];
    error = Math.max(error, Math.abs(primal[k]) / (1 + Math.abs(limit) + s[k]));
  });
  limits.forEach(({ index, sign, limit }, at) => {
    const k = bounds.length + at;
    primal[k] = sign * (values[index] - limit) + s[k];
    error = Math.max(error, Math.abs(primal[k]) / (1 + tangents[index].size + s[k]));
  });
  program.constraints.forEach(({ min, max }, j) => {
    if (min === max) error = Math.max(error, Math.abs(values[j] - max) / (1 + tangents[j].size));
  });
  for (const i of free) error = Math.max(error, Math.abs(dual[i]) / dualSize[i]);
  return { tangents, values, primal, dual, dualU, error, objective };
}

/** Stands in for infinity on the diagonal of a row that has no limit. */
const UNLIMITED = 1e30;

/**
 * Factors Newton's system, and returns the step that changes each product s·z by `change`. Slacks, their multipliers and
 * the kinks' heights are eliminated one by one, so that ℓ₁ terms add nothing to the size of the dense matrix.
 */
export function newtonAt(barrier: Barrier, state: State, at: Residuals): ((change: Float64Array) => State) | undefined {
  const { program, free, bounds, limits, kinks, size } = barrier;
  const { x, y, s, z } = state;
  const [n, m, firstKink] = [free.length, y.length, bounds.length + limits.length];
  const place = new Int32Array(x.length).fill(-1);
  for (let a = 0; a < n; a++) place[free[a]] = a;

  const d = z.map((value, k) => value / s[k]);
  const [D, J, stiffness] = [new Float64Array(n), zeros(m, n), new Float64Array(m)];
  for (let k = 0; k < bounds.length; k++) D[place[bounds[k].index]] += d[k];
  for (let k = 0; k < limits.length; k++) stiffness[limits[k].index] += d[bounds.length + k];
  const give = stiffness.map((sum, j) => (program.constraints[j].min === program.constraints[j].max ? 0 : 1 / sum));
  const E = give.map((value) => Math.min(value, UNLIMITED));
  at.tangents.forEach(({ gradient }, j) => {
    for (let a = 0; a < n; a++) J.data[j * n + a] = gradient[free[a]];
  });
  for (let t = 0, k = firstKink; t < kinks.length; t++, k += 2) {
    const { row, index, weight } = kinks[t];
    const sum = d[k] + d[k + 1];
    if (row >= 0) E[row] += (weight * weight) / sum;
    if (place[index] < 0) continue;
    D[place[index]] += (4 * d[k] * d[k + 1]) / sum;
    if (row >= 0) J.data[row * n + place[index]] += (weight * (d[k] - d[k + 1])) / sum;
  }
  const solve = factorKkt({ H: hessian(program, y, free), D, J, E });
  if (!solve) return undefined;

  return (change) => {
    // dz = pull + d·(the step's change to the inequality's function)
    const pull = change.map((value, k) => value / s[k] + d[k] * at.primal[k]);
    const top = at.dual.map((value) => -value);
    const bottom = at.values.map((value, j) => (give[j] === 0 ? program.constraints[j].max - value : 0));
    const du = new Float64Array(kinks.length);
    for (let k = 0; k < bounds.length; k++) top[bounds[k].index] -= bounds[k].sign * pull[k];
    limits.forEach(({ index, sign }, k) => {
      bottom[index] -= sign * pull[bounds.length + k] * give[index];
    });
    for (let t = 0, k = firstKink; t < kinks.length; t++, k += 2) {
      const { row, index, weight } = kinks[t];
      du[t] = (pull[k] + pull[k + 1] - at.dualU[t]) / (d[k] + d[k + 1]);
      top[index] -= pull[k] - pull[k + 1] - (d[k] - d[k + 1]) * du[t];
      if (row >= 0) bottom[row] -= weight * du[t];
    }
    const freeTop = new Float64Array(n);
    for (let a = 0; a < n; a++) freeTop[a] = top[free[a]];
    const [moved, dy] = solve(freeTop, bottom);

    const [dx, ds, dz] = [new Float64Array(x.length), new Float64Array(size), new Float64Array(size)];
    for (let a = 0; a < n; a++) dx[free[a]] = moved[a];
    const rise = (k: number, by: number): void => {
      ds[k] = -at.primal[k] - by;
      dz[k] = pull[k] + d[k] * by;
    };
    const rowRise = dy.map((value, j) => value * give[j]);
    limits.forEach(({ index, sign }, k) => {
      rowRise[index] -= sign * pull[bounds.length + k] * give[index];
    });
    for (let k = 0; k < bounds.length; k++) rise(k, bounds[k].sign * dx[bounds[k].index]);
    for (let k = 0; k < limits.length; k++) rise(bounds.length + k, limits[k].sign * rowRise[limits[k].index]);
    for (let t = 0, k = firstKink; t < kinks.length; t++, k += 2) {
      const { row, index, weight } = kinks[t];
      du[t] += ((d[k] - d[k + 1]) * dx[index] - (row < 0 ? 0 : weight * dy[row])) / (d[k] + d[k + 1]);
      rise(k, dx[index] - du[t]);
      rise(k + 1, -dx[index] - du[t]);
    }
    return { x: dx, u: du, y: dy, s: ds, z: dz };
  };
}
