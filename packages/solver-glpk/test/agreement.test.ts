// All four solvers on programs whose answers nobody planted. This package is the last of them in the import order.
import { gram } from "@mvsk/linalg";
import { classOf } from "@mvsk/solver";
import { createClarabel } from "@mvsk/solver-clarabel";
import { dense } from "@mvsk/solver-dense";
import { createGlpk } from "@mvsk/solver-glpk";
import { createScs } from "@mvsk/solver-scs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { draw, seeded } from "../../solver/src/conformance/planted.ts";

const [clarabel, ...others] = [await createClarabel(), dense, await createScs(), await createGlpk()];

/** Returns the status on which they agree. */
function agree(program, fields) {
  const expected = clarabel.solve(program);
  for (const solver of others.filter(({ supports }) => supports.includes(classOf(program)))) {
    const actual = solver.solve(program);
    expect(actual.status, solver.name).toBe(expected.status);
    if (expected.status !== "optimal") continue;
    const [got, wanted] = [actual, expected].map((solution) => fields.flatMap((field) => field(solution)));
    const errors = got.map((value, i) => Math.abs(value - wanted[i]) / (1 + Math.abs(wanted[i])));
    expect(Math.max(...errors), solver.name).toBeLessThan(1e-7);
  }
  return expected.status;
}

const objective = (solution) => [solution.objective];
const point = ({ x, multipliers }) => [...x, ...multipliers];

/** A step from equal weights, with a penalised slack as its last variable. */
function portfolioStep(seed, programClass) {
  const uniform = seeded(seed);
  const assets = Math.floor(uniform(10, 40));
  const vector = (from, to, slack = 0) => Float64Array.of(...draw(uniform, assets, from, to), slack);
  const covariance = () => {
    const rows = Math.floor(assets * uniform(0.3, 1.5));
    const data = Float64Array.from(Array.from({ length: rows }, () => [...vector(-1, 1)]).flat());
    return gram({ rows, columns: assets + 1, data });
  };
  const curvature = { lp: () => undefined, qp: covariance, qcqp: () => vector(1e-5, 1e-5) }[programClass]();
  const risks = Array.from({ length: 4 }, () => ({
    linear: vector(-1, 1, -1),
    quadratic: programClass === "qcqp" ? covariance() : undefined,
    max: uniform(-0.1, 0.1),
  }));
  return {
    objective: { linear: vector(-1, 1, 1e3), quadratic: curvature },
    constraints: [
      { linear: vector(1, 1), min: 0, max: 0 },
      { linear: vector(0, 1).map(Math.round), min: -uniform(0.01, 0.1), max: uniform(0.01, 0.1) },
      { linear: vector(0, 0), absolute: { weights: vector(1, 1), centre: vector(-0.01, 0.01) }, max: uniform(0.5, 1) },
      ...risks,
    ],
    lower: vector(-1 / assets, -1 / assets),
    upper: vector(0.1, 0.3, Infinity),
  };
}

test.each(["lp", "qp", "qcqp"])("they find the same x and multipliers for a portfolio's %s", (programClass) => {
  const agrees = (seed) => agree(portfolioStep(seed, programClass), [objective, point]) === "optimal";
  fc.assert(fc.property(fc.noShrink(fc.nat()), agrees), { seed: 1, numRuns: 15 });
});

test("they give the same status and optimum for small whole numbers, where ties abound", () => {
  const vector = (min, max) =>
    fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 }).map((values) => Float64Array.from(values));
  const linear = vector(-2, 2);
  const limit = fc.integer({ min: -2, max: 4 });
  const absolute = fc.record({ weights: vector(0, 2), centre: vector(-1, 1) });
  const bounds = (sign) => vector(0, 3).map((sizes) => sizes.map((size) => sign * (size === 3 ? Infinity : size)));
  const programs = fc.record({
    objective: fc.record({ linear, absolute, quadratic: vector(0, 1) }, { requiredKeys: ["linear"] }),
    constraints: fc.array(
      fc.oneof(
        fc.record({ linear, min: limit, max: limit }, { requiredKeys: ["linear"] }),
        fc.record({ linear, absolute, max: limit }),
      ),
      { maxLength: 3 },
    ),
    lower: bounds(-1),
    upper: bounds(1),
  });
  const statuses = fc.sample(programs, { seed: 1, numRuns: 400 }).map((program) => agree(program, [objective]));
  expect(new Set(statuses)).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});
