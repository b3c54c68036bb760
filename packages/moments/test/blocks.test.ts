import { gram, multiply, multiplyTransposed } from "@mvsk/linalg";
import { expect, test } from "vitest";
import { sampleMoments } from "../src/index.ts";

// Large enough to be stored in several blocks, the last one short, and to have its columns copied.
const [T, N] = [1100, 1000];
const returns = {
  rows: T,
  columns: N,
  data: Float64Array.from({ length: T * N }, (_, k) => 0.01 * Math.sin(k * k) ** 3 + 0.001),
};
const close = (actual, expected) => {
  const size = expected.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(actual.length).toBe(expected.length);
  expect(actual.reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0)).toBeLessThan(
    1e-11 * size,
  );
};

test.each([undefined, 200])("a large table with half-life %s matches the formulas on one whole matrix", (halfLife) => {
  const raw = Float64Array.from({ length: T }, (_, t) => (halfLife ? 0.5 ** ((T - 1 - t) / halfLife) : 1));
  const total = raw.reduce((a, b) => a + b);
  const p = raw.map((value) => value / total);
  const mean = multiplyTransposed(returns, p);
  const centred = { ...returns, data: returns.data.map((value, k) => value - mean[k % N]) };
  const model = sampleMoments(returns, { halfLife, varianceDivisor: "T" });
  close(model.mean, mean);
  close(model.variance, multiplyTransposed({ ...centred, data: centred.data.map((value) => value * value) }, p));

  for (const every of [1, 3, 97, 89]) {
    const weights = Float64Array.from({ length: N }, (_, i) => (i % every === 0 ? Math.cos(i) : 0));
    const subset = [...weights.keys()].filter((i) => weights[i] !== 0);
    const z = multiply(centred, weights);
    const at = model.at(weights);
    const gradient = multiplyTransposed(
      centred,
      z.map((value, t) => 3 * p[t] * value ** 2),
    );
    close(at.gradient([0, 0, 1, 0]), gradient);
    close(
      at.gradient([0, 0, 1, 0], subset),
      subset.map((i) => gradient[i]),
    );
    if (every === 1) continue;
    const columns = Float64Array.from(
      { length: T * subset.length },
      (_, k) => centred.data[Math.floor(k / subset.length) * N + subset[k % subset.length]],
    );
    close(
      at.hessian([0, 0, 1, 0], subset).data,
      gram(
        { rows: T, columns: subset.length, data: columns },
        z.map((value, t) => 6 * p[t] * value),
      ).data,
    );
  }
});

test("what was asked before changes no result", () => {
  const weights = new Float64Array(N).fill(0.1, 40, 50);
  const [fresh, used] = [sampleMoments(returns), sampleMoments(returns)];
  for (let from = 0; from < N; from += 100) used.at(new Float64Array(N).fill(1, from, from + 100));
  expect(used.at(weights).values).toEqual(fresh.at(weights).values);
});
