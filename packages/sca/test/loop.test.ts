import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backtrackingStep, diminishingStep, exactStep, fullStep, minimize } from "../src/index.ts";

/** f(x) = (x − 3)², with a surrogate whose curvature is `curvature`. */
const parabola = (step, curvature = 4) => ({
  evaluate: (x) => ({ x, objective: (x[0] - 3) ** 2 }),
  propose: ({ x }) => ({ target: Float64Array.of(x[0] - (2 * (x[0] - 3)) / curvature) }),
  step,
});
const line = (merit) => ({ merit, predicted: 0, noise: 0, previousStep: undefined });

describe("the loop", () => {
  test.each([fullStep, diminishingStep, backtrackingStep, exactStep])("converges with %o", (rule) => {
    const { status, iterate, trace, iterations } = minimize(parabola(rule()), [0]);
    expect(status).toBe("converged");
    expect(iterate.x[0]).toBeCloseTo(3, 7);
    expect(trace).toHaveLength(iterations + 1);
    expect(trace[0]).toEqual({ iteration: 0, objective: 9, violation: 0, residual: null, step: 0 });
  });

  test("a line search rescues a surrogate that overshoots, where full steps diverge", () => {
    expect(minimize(parabola(backtrackingStep(), 0.3), [0]).status).toBe("converged");
    const diverged = minimize(parabola(fullStep(), 0.3), [0]);
    expect(diverged.status).toBe("numerical-error");
    expect(Number.isFinite(diverged.iterate.objective)).toBe(true);
  });

  test("rule (51) stops far from the optimum, and is not called convergence", () => {
    const { status, iterate } = minimize(parabola(fullStep(), 1e7), [1], { stepTolerance: 1e-6 });
    expect(status).toBe("small-step");
    expect(iterate.x[0]).toBeLessThan(1.1);
  });

  test("a small residual at a point that breaks a constraint is not convergence", () => {
    const broken = { ...parabola(fullStep()), evaluate: (x) => ({ x, objective: 0, violation: 1 }) };
    expect(minimize(broken, [3], { maxIterations: 5 }).status).toBe("iteration-limit");
  });

  test("limits, the callback and failures each end the run by name", () => {
    const algorithm = parabola(fullStep());
    expect(minimize(algorithm, [0], { maxIterations: 2 })).toMatchObject({ status: "iteration-limit", iterations: 2 });
    expect(minimize(algorithm, [0], { timeLimit: 0 })).toMatchObject({ status: "time-limit", iterations: 0 });
    const onIteration = ({ iteration }) => iteration < 3;
    expect(minimize(algorithm, [0], { onIteration })).toMatchObject({ status: "stopped", iterations: 3 });
    expect(minimize({ ...algorithm, propose: () => undefined }, [0]).status).toBe("numerical-error");
    expect(minimize(parabola(backtrackingStep(), -1), [0]).status).toBe("stalled");
  });

  test("refuses bad options and a start that is not finite", () => {
    expect(() => minimize(parabola(fullStep()), [0], { tolerance: NaN })).toThrow(/tolerance must be at least 0/);
    expect(() => minimize(parabola(fullStep()), [NaN])).toThrow(/not finite at the start/);
    expect(() => diminishingStep(1)).toThrow(/decay/);
  });
});

describe("step rules", () => {
  test("the diminishing steps are those of (50)", () => {
    const { trace } = minimize(parabola(diminishingStep()), [0], { maxIterations: 3 });
    expect(trace.map(({ step }) => step)).toEqual([0, 1, 0.99, 0.99 * (1 - 0.0099)]);
  });

  test("the exact step beats a fine grid on any quartic", () => {
    const coefficient = fc.integer({ min: -1000, max: 1000 });
    const property = fc.property(fc.array(coefficient, { minLength: 5, maxLength: 5 }), (c) => {
      const quartic = (t) => c.reduce((sum, a, k) => sum + a * t ** k, 0);
      const grid = Math.min(...Array.from({ length: 1001 }, (_, k) => quartic(k / 1000)));
      expect(quartic(exactStep()(line(quartic)))).toBeLessThanOrEqual(grid + 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("the exact step also finds a kink, and the minimum of a function that is no polynomial", () => {
    expect(exactStep()(line((t) => Math.abs(t - 0.3137)))).toBeCloseTo(0.3137, 9);
    expect(exactStep()(line((t) => Math.exp(5 * t) - 20 * t))).toBeCloseTo(Math.log(4) / 5, 7);
  });
});
