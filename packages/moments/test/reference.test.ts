import { existsSync, readFileSync } from "node:fs";
import { estimateMoments, fitSkewT, sampleMoments, sampleTensorMoments, skewTMoments } from "@mvsk/moments";
import { describe, expect, test } from "vitest";
import { skewTLogLikelihood } from "./oracles.ts";
import { expectClose, inner, range } from "./support.ts";

const shared = new URL("../../../../shared/", import.meta.url);
const read = (path) => readFileSync(new URL(path, shared), "utf8");

function table(name) {
  const [header, ...lines] = read(`data/${name}`).trim().split("\n");
  return lines.map((line) =>
    line
      .split(",")
      .slice(/^date/i.test(header) ? 1 : 0)
      .map(Number),
  );
}

function load() {
  const reference = JSON.parse(read("reference/highOrderPortfolios.json"));
  const { nu, location, gamma, scatter } = reference.skewT;
  return { reference, returns: table(reference.data), skewT: { degreesOfFreedom: nu, location, skew: gamma, scatter } };
}

function expectEqualWeightMoments(model, expected, tolerance) {
  const { values } = model.at(model.assets.map(() => 1 / model.assets.length));
  for (const q of range(4)) expectClose(values[q], expected[q], tolerance);
}

describe.skipIf(!existsSync(shared))("against the R package highOrderPortfolios", () => {
  test.each([sampleMoments, sampleTensorMoments])("%o", (build) => {
    const { reference, returns } = load();
    expectEqualWeightMoments(build(returns), reference.equalWeightMoments, 1e-12);
  });

  test("its skew-t parameters give its moments and its objective", () => {
    const { reference, skewT } = load();
    const model = skewTMoments(skewT);
    expectEqualWeightMoments(model, reference.skewT.equalWeightMoments, 1e-10);
    const signed = reference.lambda.map((lambda, q) => (q % 2 ? lambda : -lambda));
    expectClose(inner(signed, model.at(reference.skewT.weights).values), reference.skewT.objective, 1e-10);
  });

  test("our skew-t fit is at least as likely as its own", () => {
    const { returns, skewT } = load();
    expect(fitSkewT(returns).logLikelihood).toBeGreaterThanOrEqual(skewTLogLikelihood(returns, skewT));
  });

  test("the skew-t fit stays finite at 471 assets", () => {
    const prices = table("sp500-prices.csv");
    const returns = prices.slice(1).map((row, t) => row.map((price, i) => price / prices[t][i] - 1));
    const { variance } = sampleMoments(returns);
    const ratios = estimateMoments(returns, { model: "skew-t" }).variance.map((entry, i) => entry / variance[i]);
    expect(Math.min(...ratios)).toBeGreaterThan(1 / 4);
    expect(Math.max(...ratios)).toBeLessThan(4);
  });
});
