import { dense } from "@mvsk/solver-dense";
import { expect, test } from "vitest";
import { diminishingStep, minimize, solveSurrogate } from "../src/index.ts";

const vector = (...values) => Float64Array.from(values);

/** The point of the box [0, 3]² outside the disc of radius 2 that is nearest to (0.3, 0.4). */
const outsideDisc = {
  evaluate(x) {
    const g = 4 - x[0] ** 2 - x[1] ** 2;
    return { x, g, objective: (x[0] - 0.3) ** 2 + (x[1] - 0.4) ** 2, violation: Math.max(0, g) };
  },
  propose({ x, g }) {
    const objective = { linear: vector(2 * (x[0] - 0.3), 2 * (x[1] - 0.4)), quadratic: vector(2, 2) };
    const box = { objective, constraints: [], lower: x.map((v) => -v), upper: x.map((v) => 3 - v) };
    const solution = solveSurrogate(dense, box, [{ linear: x.map((v) => -2 * v), max: -g }]);
    return solution.status === "optimal" ? { target: x.map((v, i) => v + solution.x[i]) } : undefined;
  },
  step: diminishingStep(),
};

test("solves a non-convex problem from a start where the plain linearisation is infeasible", () => {
  const { status, iterate, trace } = minimize(outsideDisc, [0.1, 0.05]);
  expect(trace[0].violation).toBeGreaterThan(3.9);
  expect(status).toBe("converged");
  expect(iterate.x[0]).toBeCloseTo(1.2, 6);
  expect(iterate.x[1]).toBeCloseTo(1.6, 6);
});

test("η is that of (14)", () => {
  // g̃(s) = 5 + s on [−1, 1]: it is 5 now, and 4 at best.
  const program = { objective: { linear: vector(-1) }, constraints: [], lower: vector(-1), upper: vector(1) };
  const { eta, x } = solveSurrogate(dense, program, [{ linear: vector(1), max: -5 }], { theta: 0.25 });
  expect(eta).toBeCloseTo(0.75 * 5 + 0.25 * 4, 10);
  expect(x[0]).toBeCloseTo(-0.25, 10);
  expect(solveSurrogate(dense, program, [{ linear: vector(1), max: 0.5 }]).eta).toBe(0);
});
