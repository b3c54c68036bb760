import { type DenseMatrix, zeros } from "@mvsk/linalg";
import { evaluate } from "@mvsk/solver";
import { type Attempt, linearRow, type Row, type Scaled } from "./scaled.ts";

/** Rows that cannot be met to within this are in conflict. */
const FEASIBLE = 1e-10;
/** The least fall of the objective along a ray of length 1 that is no rounding error. */
const DESCENT = 1e-8;

/** Finds out why a program was not solved, from two programs that always have a solution. */
export function diagnose(program: Scaled, failed: Attempt, solve: (program: Scaled) => Attempt): Attempt {
  const n = program.lower.length;
  const closest = solve(leastViolation(program));
  if (closest.status !== "optimal") return failed;
  const x = closest.x.slice(0, n);
  if (closest.x[n] > FEASIBLE) {
    // These multipliers are the proof: no point within the bounds meets the rows' sum, weighted by them.
    const y = failed.y.map((_, j) => closest.y[2 * j] + closest.y[2 * j + 1]);
    return { ...failed, status: "infeasible", x, y };
  }
  if (![...program.lower, ...program.upper].every(Number.isFinite)) {
    const rays = recession(program);
    const ray = solve(rays);
    if (ray.status === "optimal" && evaluate(rays.objective, ray.x) < -DESCENT)
      return { ...failed, status: "unbounded", x };
  }
  // Feasible and bounded, so the trouble was a set with no interior. Give it one.
  const room = 2 * FEASIBLE;
  return solve({ ...program, rows: program.rows.map((row) => ({ ...row, min: row.min - room, max: row.max + room })) });
}

/** Minimise t ≥ 0, by which every row may miss its limits. */
function leastViolation({ rows, lower, upper }: Scaled): Scaled {
  const append = (values: Float64Array, last = 0): Float64Array => Float64Array.from([...values, last]);
  const widen = (matrix: DenseMatrix): DenseMatrix => {
    const n = matrix.rows;
    const wide = zeros(n + 1, n + 1);
    for (let i = 0; i < n; i++) wide.data.set(matrix.data.subarray(i * n, (i + 1) * n), i * (n + 1));
    return wide;
  };
  const sides = ({ linear, quadratic, absolute, min, max }: Row): Row[] => [
    {
      linear: append(linear, -1),
      quadratic: quadratic && (quadratic instanceof Float64Array ? append(quadratic) : widen(quadratic)),
      absolute: absolute && { weights: append(absolute.weights), centre: append(absolute.centre) },
      min: -Infinity,
      max,
    },
    linearRow(append(linear, 1), min),
  ];
  const objective = linearRow(append(new Float64Array(lower.length), 1));
  return { objective, rows: rows.flatMap(sides), lower: append(lower), upper: append(upper, Infinity) };
}

/** The directions, within the unit box, that can be followed for ever with no quadratic term growing. */
function recession({ objective, rows, lower, upper }: Scaled): Scaled {
  const n = lower.length;
  const atInfinity = ({ linear, absolute, min, max }: Row): Row => ({
    ...linearRow(linear, min > -Infinity ? 0 : min, max < Infinity ? 0 : max),
    absolute: absolute && { weights: absolute.weights, centre: new Float64Array(n) },
  });
  const quadratics = [objective, ...rows.filter((row) => row.max < Infinity)].flatMap((row) => row.quadratic ?? []);
  const flat = quadratics.flatMap((P) =>
    P instanceof Float64Array ? [] : Array.from(lower, (_, i) => linearRow(P.data.slice(i * n, (i + 1) * n), 0, 0)),
  );
  const curved = (i: number): boolean => quadratics.some((P) => P instanceof Float64Array && P[i] > 0);
  const box = (bound: number, i: number): number => (Number.isFinite(bound) || curved(i) ? 0 : Math.sign(bound));
  return {
    objective: atInfinity(objective),
    rows: [...rows.map(atInfinity), ...flat],
    lower: lower.map(box),
    upper: upper.map(box),
  };
}
