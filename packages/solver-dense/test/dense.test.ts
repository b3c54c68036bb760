import { expect, test } from "vitest";
import { dense } from "../src/index.ts";

const vector = (...values) => Float64Array.from(values);

/** The point of the simplex that is nearest to `point`. */
const projection = (point) => ({
  objective: { linear: point.map((v) => -v), quadratic: point.map(() => 1) },
  constraints: [{ linear: point.map(() => 1), min: 1, max: 1 }],
  lower: point.map(() => 0),
  upper: point.map(() => Infinity),
});

test("variables end exactly on their bounds and kinks", () => {
  const program = projection(vector(0.9, 0.5, -0.3, 0.1));
  const absolute = { weights: vector(0, 0, 0, 5), centre: vector(0, 0, 0, 0.1) };
  const { x } = dense.solve({ ...program, objective: { ...program.objective, absolute } });
  expect([x[2], x[3]]).toEqual([0, 0.1]);
  expect(x[0]).toBeCloseTo(0.65, 14);
});

test("a start from a similar program's solution needs one factorisation", () => {
  const cold = dense.solve(projection(vector(0.9, 0.5, -0.3, 0.1)));
  const warm = dense.solve(projection(vector(0.88, 0.52, -0.3, 0.1)), cold);
  expect(cold.iterations).toBeGreaterThan(1);
  expect(warm).toMatchObject({ status: "optimal", iterations: 1 });
  expect(warm.x[0]).toBeCloseTo(0.68, 14);
});

test("refuses a saddle, and a start of the wrong size", () => {
  const program = projection(vector(0, 0));
  const saddle = { linear: vector(0, 0), quadratic: { rows: 2, columns: 2, data: vector(1, 2, 2, 1) } };
  expect(() => dense.solve({ ...program, objective: saddle })).toThrow(/not positive semidefinite/);
  expect(() => dense.solve(program, { x: vector(1) })).toThrow(/2 variables/);
});
