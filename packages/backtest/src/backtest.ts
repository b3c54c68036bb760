import { InputError } from "@mvsk/linalg";
import { estimateMoments, type MomentModel } from "@mvsk/moments";
import type { BacktestOptions, Table } from "./options.ts";
import type { BacktestResult, StrategyResult, UniverseChange } from "./result.ts";
import { bootstrapSettings, compare } from "./statistics/bootstrap.ts";
import { unitOf } from "./statistics/summary.ts";
import { Account } from "./walk/account.ts";
import { deciderOf, type View } from "./walk/decide.ts";
import { type History, historyOf, simpleReturns, when, windowOf } from "./walk/history.ts";
import { equalWeights, widen } from "./walk/per-asset.ts";
import { type Plan, planOf } from "./walk/plan.ts";
import { restrictModel } from "./walk/restrict.ts";
import { warningsOf } from "./walk/warnings.ts";

/** Walks a strategy forward through a table, beside its benchmarks. Each rebalance sees only the window up to it. */
export function backtest(table: Table, job: BacktestOptions): BacktestResult {
  const history = historyOf(table);
  const plan = planOf(history, job);
  const { strategies, universe, filled } = walk(history, plan, job);
  // Where no window could even be posed, the options are at fault, not the data.
  const [{ rebalances, failures }] = strategies;
  if (rebalances.every(({ status }) => status === "refused")) {
    throw new InputError(failures[failures.length - 1].message);
  }

  const [firstPeriod] = plan.schedule;
  const bootstrap = bootstrapSettings(history.returns.rows - 1 - firstPeriod, job.bootstrap);
  const result = {
    problem: plan.problem,
    assets: [...history.assets],
    window: job.window,
    every: job.every,
    ...unitOf(history.periodsPerYear),
    firstPeriod,
    dates: history.dates?.slice(firstPeriod) ?? null,
    strategies,
    comparisons: compare(strategies, plan.basis, bootstrap),
    bootstrap,
    universe,
  };
  return { ...result, warnings: warningsOf(history, result, filled) };
}

interface Walk {
  readonly strategies: StrategyResult[];
  readonly universe: UniverseChange[];
  readonly filled: Set<string>;
}

function walk(history: History, plan: Plan, { name = plan.problem, onProgress }: BacktestOptions): Walk {
  const { assets } = history;
  const { schedule } = plan;
  const opening = viewAt(history, plan, schedule[0]).universe;
  const initial = plan.initial === "equal" ? widen(equalWeights(opening), opening) : plan.initial;
  const runners = (["chosen", ...plan.benchmarks] as const).map((kind) => ({
    kind,
    decide: deciderOf(kind, plan),
    account: new Account(assets, plan.rates, initial),
  }));
  const changes: UniverseChange[] = [];
  const filled = new Set<string>();
  let had: readonly boolean[] = [];

  for (const [k, period] of schedule.entries()) {
    const now = when(history, period);
    const view = viewAt(history, plan, period);
    const { has } = view.universe;
    const joined = assets.filter((_, i) => has[i] && !had[i]);
    const left = assets.filter((_, i) => had[i] && !has[i]);
    if (k === 0 || joined.length + left.length > 0) changes.push({ ...now, joined, left });
    for (const asset of view.filled) filled.add(asset);
    had = has;

    for (const { account, decide } of runners) account.rebalance(now, view.universe, (held) => decide(view, held));
    for (let t = period + 1; t <= (schedule[k + 1] ?? history.returns.rows - 1); t++) {
      const returns = simpleReturns(history, t);
      for (const { account } of runners) account.advance(when(history, t), returns);
    }
    onProgress?.({ done: k + 1, total: schedule.length });
  }

  const strategies = runners.map(({ kind, account }) => {
    const { rebalances, failures, forcedSales, returns, wealth, ruin } = account;
    const record = { rebalances, failures, forcedSales, returns, wealth, ruin };
    return { name: kind === "chosen" ? name : kind, kind, statistics: account.statistics(plan.basis), ...record };
  });
  return { strategies, universe: changes, filled };
}

function viewAt(history: History, plan: Plan, period: number): View & { readonly filled: string[] } {
  const first = period - plan.window + 1;
  const { universe, returns, filled } = windowOf(history, first, period, plan.maxMissing);
  let model: MomentModel | undefined;
  return {
    universe,
    filled,
    model: () => (model ??= estimateMoments(returns, restrictModel(plan.model, universe, first, period))),
  };
}
