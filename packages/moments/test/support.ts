import { InputError } from "@mvsk/moments";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect } from "vitest";

export const range = (length) => Array.from({ length }, (_, i) => i);
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const inner = (a, b) => sum(Array.from(a, (x, i) => x * b[i]));
export const rowsOf = ({ rows, columns, data }) =>
  range(rows).map((i) => [...data.slice(i * columns, (i + 1) * columns)]);
export const only = (q) => range(4).map((k) => (k === q ? 1 : 0));

export function normals(seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const uniform = () => 1 - uniformFloat64(generator);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Skewed, heavy-tailed and correlated. */
export function syntheticReturns(periods, assets, seed = 1) {
  const normal = normals(seed);
  return range(periods).map(() => {
    const market = 1 - Math.exp(0.5 * normal());
    const volatility = Math.exp(0.3 * normal());
    return range(assets).map((i) => 0.001 * i + 0.01 * ((1 + (i % 3)) * market + volatility * normal()));
  });
}

/** Every entry within `tolerance` of the largest expected one. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const [a, b] = [actual, expected].map((value) => (typeof value === "number" ? [value] : Array.from(value)));
  expect(a.length).toBe(b.length);
  const error = a.reduce((worst, x, i) => Math.max(worst, Math.abs(x - b[i])), 0);
  expect(error).toBeLessThanOrEqual(tolerance * b.reduce((largest, x) => Math.max(largest, Math.abs(x)), 0));
}

/** Each moment on its own scale, with its gradient and Hessian. */
export function expectSameModel(actual, expected, weights, tolerance = 1e-12) {
  expectClose(actual.mean, expected.mean, tolerance);
  expectClose(actual.variance, expected.variance, tolerance);
  const [a, b] = [actual.at(weights), expected.at(weights)];
  for (const q of range(4)) {
    expectClose(a.values[q], b.values[q], tolerance);
    expectClose(a.gradient(only(q)), b.gradient(only(q)), tolerance);
    expectClose(a.hessian(only(q)).data, b.hessian(only(q)).data, tolerance);
  }
}

export function expectRefusal(call, message) {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
}

/** The paper's layout, from a function that gives the central co-moment of any list of assets. */
export function tensorsFrom(mean, comoment) {
  const n = mean.length;
  const digits = (column, count) => range(count).map((d) => Math.floor(column / n ** (count - 1 - d)) % n);
  const tensor = (order) =>
    range(n).map((i) => range(n ** (order - 1)).map((column) => comoment([i, ...digits(column, order - 1)])));
  return { mean, covariance: tensor(2), coskewness: tensor(3), cokurtosis: tensor(4) };
}

/** (1) to (4) by their definitions, with Σ times `correction`. */
export function discreteTensors(rows, probabilities = rows.map(() => 1 / rows.length), correction = 1) {
  const mean = rows[0].map((_, i) =>
    inner(
      probabilities,
      rows.map((row) => row[i]),
    ),
  );
  return tensorsFrom(mean, (indices) => {
    const products = rows.map((row) => indices.reduce((product, i) => product * (row[i] - mean[i]), 1));
    return (indices.length === 2 ? correction : 1) * inner(probabilities, products);
  });
}
