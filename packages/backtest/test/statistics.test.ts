import { backtest, summarizeMoments } from "@mvsk/backtest";
import { describe, expect, test } from "vitest";
import { resample } from "../src/statistics/bootstrap.ts";
import { close, randomOf, synthetic, tableOf, total } from "./tables.ts";

/** The statistics of holding one asset with these returns. */
function statisticsOf(returns, job = {}, table = {}) {
  const rows = [0.01, 0.02, ...returns].map((cell) => [cell]);
  return backtest({ ...tableOf(rows), ...table }, { window: 2, every: 100, compare: [], ...job }).strategies[0]
    .statistics;
}

describe("statistics", () => {
  // Mean 0.02; deviations 0.08, −0.12, 0.03, 0.01, whose powers sum to 0.0218, −0.001188 and 0.00024914.
  const returns = [0.1, -0.1, 0.05, 0.03];

  test("match values worked out by hand", () => {
    const expected = {
      return: (1.1 * 0.9 * 1.05 * 1.03) ** 3 - 1,
      volatility: Math.sqrt((0.0218 / 3) * 12),
      sharpe: (0.01 * 12) / Math.sqrt((0.0218 / 3) * 12),
      sortino: (0.01 * Math.sqrt(12)) / 0.055,
      skewness: -0.001188 / 4 / (0.0218 / 4) ** 1.5,
      kurtosis: 0.00024914 / 4 / (0.0218 / 4) ** 2,
      maxDrawdown: 0.1,
      expectedShortfall: 0.1,
    };
    const statistics = statisticsOf(returns, { riskFreeRate: 1.01 ** 12 - 1 });
    expect(Object.keys(expected).map((name) => statistics[name])).toEqual(close(Object.values(expected)));
  });

  test("the expected shortfall counts the period on the edge in part", () => {
    const { expectedShortfall } = statisticsOf([-0.1, ...Array(28).fill(0.01), -0.4]);
    expect(expectedShortfall).toBeCloseTo((0.4 + 0.1 / 2) / 1.5, 12);
  });

  test("are null where undefined", () => {
    expect(statisticsOf(Array(7).fill(0.01))).toMatchObject({
      sharpe: null,
      sortino: null,
      skewness: null,
      kurtosis: null,
    });
    expect(statisticsOf([-0.01])).toMatchObject({ volatility: null, sharpe: null, skewness: null });
  });

  test("are per period where the frequency is unknown", () => {
    const bare = { dates: undefined, periodsPerYear: undefined };
    expect(statisticsOf(returns, {}, bare).volatility).toBeCloseTo(Math.sqrt(0.0218 / 3), 12);
    expect(() => statisticsOf(returns, { riskFreeRate: 0.02 }, bare)).toThrow(/periodsPerYear/);
    const result = backtest({ ...synthetic(), ...bare }, { window: 24, every: 12 });
    expect(result).toMatchObject({
      unit: "period",
      periodsPerYear: null,
      dates: null,
      warnings: [expect.stringContaining("per period")],
    });
    expect(result.strategies[0].rebalances[0]).toMatchObject({ period: 23, date: null });
  });

  test("moments are annualised and standardised", () => {
    const summary = summarizeMoments({ mean: 0.01, variance: 0.04, third: -0.008, fourth: 0.0048 }, 4);
    expect(Object.values(summary)).toEqual(close([0.04, 0.4, -1, 3]));
    expect(summarizeMoments({ mean: 0, variance: 0, third: 0, fourth: 0 }).skewness).toBeNull();
  });
});

describe("the bootstrap", () => {
  const table = synthetic(200);
  const job = { window: 24, every: 12, bootstrap: { samples: 200 } };

  test("is paired: a strategy does not differ from its copy", () => {
    const { comparisons } = backtest(table, { ...job, options: { lambda: [1, 5, 0, 0] } });
    for (const difference of Object.values(comparisons[0].differences)) {
      expect(difference).toEqual({ estimate: 0, interval: [0, 0] });
    }
  });

  test("follows its seed and its confidence", () => {
    const sharpe = (bootstrap) => backtest(table, { ...job, bootstrap }).comparisons[1].differences.sharpe;
    const { estimate, interval } = sharpe({ seed: 1 });
    expect(sharpe({ seed: 1 }).interval).toEqual(interval);
    expect(sharpe({ seed: 2 }).interval).not.toEqual(interval);
    const narrow = sharpe({ seed: 1, confidence: 0.5 }).interval;
    const nested = [interval[0], narrow[0], estimate, narrow[1], interval[1]];
    expect(nested).toEqual(nested.toSorted((a, b) => a - b));
  });

  test("gives the variance of a mean that theory does for circular blocks", () => {
    const random = randomOf(3);
    let level = 0;
    const series = Array.from({ length: 200 }, () => {
      level = 0.7 * level + random() - 0.5;
      return level;
    });
    const mean = total(series) / 200;
    // A resample's mean averages 20 independent blocks, each drawn evenly from the 200 that there are.
    const blocks = series.map((_, t) => total([...series, ...series].slice(t, t + 10)) / 10);
    const spread = (values) => total(values.map((value) => (value - mean) ** 2)) / values.length;
    const means = resample(series, { samples: 10_000, blockLength: 10, seed: 0 }, (draw) => total(draw) / 200);
    expect(spread(means) / (spread(blocks) / 20)).toBeCloseTo(1, 1);
  });

  test("gives no interval on a few periods, and says so", () => {
    const { comparisons, warnings } = backtest(synthetic(30), job);
    expect(comparisons[1].differences.sharpe).toEqual({ estimate: expect.any(Number), interval: null });
    expect(warnings).toEqual([expect.stringContaining("no intervals")]);
  });
});
