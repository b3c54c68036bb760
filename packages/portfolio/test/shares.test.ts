import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wholeShares } from "../src/shares.ts";

const portfolio = (...weights) => ({ assets: weights.map((_, i) => "ABCDEFGH"[i]), weights });
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("wholeShares", () => {
  test("spends the capital exactly where the shares divide it", () => {
    const result = wholeShares(portfolio(0.7, 0.3, 0), { capital: 1000, prices: { A: 7, B: 20 } });
    expect(result).toMatchObject({ shares: [100, 15, 0], trades: [100, 15, 0], cash: 0, distance: 0, warnings: [] });
  });

  test("rounds up the position that lacks most, while the cash lasts", () => {
    // 16.67, 4.29 and 1.82 shares are wanted. Rounding down leaves 130: enough for one C, or one A.
    const result = wholeShares(portfolio(0.5, 0.3, 0.2), { capital: 1000, prices: [30, 70, 110] });
    expect(result).toMatchObject({ shares: [16, 4, 2], weights: [0.48, 0.28, 0.22], cash: 20 });
    expect(result.distance).toBeCloseTo(0.06, 12);
  });

  test("pays costs out of the purchases, and leaves an unchanged position alone", () => {
    const options = { capital: 10_000, prices: [10, 10, 10], holdings: { A: 0.5, B: 0.5 }, costRate: 0.01 };
    // The sale brings 4,950, and each share of C takes 10.10.
    const result = wholeShares(portfolio(0.5, 0, 0.5), options);
    expect(result.trades).toEqual([0, -500, 490]);
    expect(result.costs).toBeCloseTo(99, 9);
    expect(result.cash).toBeCloseTo(1, 9);
  });

  test("buys with the proceeds of a short sale", () => {
    const result = wholeShares(portfolio(1.3, -0.3), { capital: 1000, prices: [10, 70] });
    expect(result).toMatchObject({ shares: [128, -4], cash: 0 });
  });

  test("sells more where covering a short has costs and nothing else is bought", () => {
    const options = { capital: 1000, prices: [1, 1], holdings: [1.5, -0.5], costRate: 0.1 };
    // Covering takes 550, and each share sold brings 0.90.
    expect(wholeShares(portfolio(1, 0), options).trades).toEqual([-612, 500]);
  });

  test("says when a position gets no share", () => {
    const result = wholeShares(portfolio(0.5, 0.5), { capital: 100, prices: [10, 600] });
    expect(result).toMatchObject({ shares: [5, 0], cash: 50 });
    expect(result.warnings.join()).toMatch(/no whole share for 1 .*miss the weights by 50%/);
  });

  test.each([
    [{ capital: 0 }, /capital must be above 0/],
    [{ capital: Number.NaN }, /capital must be above 0/],
    [{ capital: 1e30 }, /counted exactly/],
    [{ prices: undefined }, /prices is missing/],
    [{ prices: { A: 1 } }, /B has no price/],
    [{ prices: [1, -1] }, /B has no price/],
    [{ holdings: { a: 1 } }, /Did you mean "A"/],
    [{ costRate: 1 }, /costRate must be/],
    [{ costRate: 0.9, holdings: [3, -2] }, /costs exceed the capital/],
    [{ costsRate: 0.1 }, /Did you mean "costRate"/],
  ])("refuses %o", (change, message) => {
    expect(() => wholeShares(portfolio(0.5, 0.5), { capital: 100, prices: [1, 2], ...change })).toThrow(message);
  });

  test("refuses the empty portfolio of an infeasible result", () => {
    expect(() => wholeShares(portfolio(0, 0), { capital: 100, prices: [1, 2] })).toThrow(/sum to 0/);
  });

  test("never overspends, keeps each side, and stays near the weights", () => {
    const weight = fc.oneof(fc.constant(0), fc.integer({ min: -30, max: 60 }));
    const asset = fc.record({ before: weight, after: weight, cents: fc.integer({ min: 1, max: 90_000 }) });
    const budgeted = (percents) => [100 - sum(percents.slice(1)), ...percents.slice(1)].map((p) => p / 100);
    const property = fc.property(
      fc.array(asset, { minLength: 1, maxLength: 8 }),
      fc.integer({ min: 100, max: 1e8 }),
      fc.constantFrom(0, 0.001, 0.01),
      (rows, capital, costRate) => {
        const [holdings, weights] = ["before", "after"].map((key) => budgeted(rows.map((row) => row[key])));
        const prices = rows.map(({ cents }) => cents / 100);
        const result = wholeShares(portfolio(...weights), { capital, prices, holdings, costRate });
        const costs = sum(result.trades.map((trade, i) => costRate * Math.abs(trade) * prices[i]));
        const spent = sum(result.shares.map((count, i) => count * prices[i])) + costs;
        expect(result.cash).toBeGreaterThanOrEqual(0);
        expect(Math.abs(capital - spent - result.cash)).toBeLessThan(1e-12 * capital);
        expect(result.shares.every(Number.isInteger) && result.trades.every(Number.isInteger)).toBe(true);
        expect(result.shares.every((count, i) => count === 0 || count * weights[i] > 0)).toBe(true);
        expect(result.distance * capital).toBeLessThanOrEqual(costs + 2 * sum(prices));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
