import type { Failure, ForcedSale, Rebalance, Statistics, When } from "../result.ts";
import { type Basis, finiteOrNull, performanceOf } from "../statistics/performance.ts";
import type { Decision } from "./decide.ts";
import type { Universe } from "./history.ts";
import { sum } from "./per-asset.ts";

/** One strategy's holdings and record. Weights are shares of wealth; what they lack of 1 is cash, which earns 0. */
export class Account {
  readonly rebalances: Rebalance[] = [];
  readonly failures: Failure[] = [];
  readonly forcedSales: ForcedSale[] = [];
  readonly returns: number[] = [];
  readonly wealth = [1];
  ruin: When | null = null;

  private readonly assets: readonly string[];
  private readonly rates: Float64Array;
  private held: Float64Array;
  /** The cost of the last rebalance, until the next period's return has borne it. */
  private owed = 0;
  /** Turnover, less the first purchase. */
  private traded = 0;

  constructor(assets: readonly string[], rates: Float64Array, initial: Float64Array) {
    this.assets = assets;
    this.rates = rates;
    this.held = initial;
  }

  /** Closes the positions outside the universe, then trades to what `decide` makes of the rest. */
  rebalance(when: When, universe: Universe, decide: (held: Float64Array) => Decision): void {
    if (this.ruin) return;
    const before = this.held;
    const kept = before.map((weight, i) => (universe.has[i] ? weight : 0));
    for (let i = 0; i < kept.length; i++) {
      if (kept[i] !== before[i]) this.forcedSales.push({ ...when, asset: this.assets[i], weight: before[i] });
    }
    const decision = decide(kept);
    const { status, warnings } = decision;
    if ("failure" in decision) this.failures.push({ ...when, status, message: decision.failure });
    this.held = "failure" in decision ? kept : decision.target;

    let [turnover, cost] = [0, 0];
    for (let i = 0; i < before.length; i++) {
      const trade = Math.abs(this.held[i] - before[i]);
      turnover += trade;
      cost += this.rates[i] * trade;
    }
    this.owed = cost;
    if (this.traded > 0 || before.some((weight) => weight !== 0)) this.traded += turnover;
    this.rebalances.push({ ...when, weights: Array.from(this.held), status, turnover, cost, warnings });
  }

  /** Lives through one period of simple returns. Each position, long or short, grows with its asset. */
  advance(when: When, returns: Float64Array): void {
    if (this.ruin) return void this.wealth.push(0);
    const { held, owed } = this;
    let gain = 0;
    for (let i = 0; i < held.length; i++) gain += held[i] * returns[i];
    if (gain <= -1 || owed >= 1) this.ruin = when;
    else this.held = held.map((weight, i) => (weight * (1 + returns[i])) / (1 + gain) + 0);
    const net = this.ruin ? -1 : gain - owed * (1 + gain);
    this.owed = 0;
    this.returns.push(net);
    this.wealth.push(this.wealth[this.wealth.length - 1] * (1 + net));
  }

  statistics(basis: Basis): Statistics {
    const units = this.returns.length / basis.periodsPerUnit;
    return {
      ...performanceOf(Float64Array.from(this.returns), basis),
      totalReturn: finiteOrNull(this.wealth[this.wealth.length - 1] - 1),
      turnover: this.traded / units,
      costs: sum(this.rebalances.map(({ cost }) => cost)) / units,
    };
  }
}
