import type { BacktestResult, Statistics } from "@mvsk/backtest";
import { allocation } from "../charts/allocation.ts";
import { distribution } from "../charts/distribution.ts";
import { figure, panel } from "../charts/figure.ts";
import { intervals } from "../charts/rows.ts";
import { count, decimal, type Format, per, percent, roundPercent, signed, when } from "../format.ts";
import { foldedTable, note, pairs, section, table, tiles } from "../layout/blocks.ts";
import { type Content, html } from "../layout/html.ts";
import type { Page } from "../layout/page.ts";
import { weightChart } from "../portfolio/positions.ts";
import { eventNotices, eventSections, strategiesOf } from "./events.ts";
import {
  BENCHMARKS,
  definitions,
  differenceCell,
  extentOf,
  nameOf,
  type Statistic,
  statisticsIn,
  timeline,
} from "./terms.ts";
import { wealthSection } from "./wealth.ts";

const CHARTED_DIFFERENCES = ["return", "volatility", "sharpe", "expectedShortfall"];

export function backtestPage(result: BacktestResult): Page {
  const { strategies, unit } = result;
  const { statistics } = strategies[0];
  const all = strategiesOf([result]);
  const samples = strategies.map((strategy) => ({
    name: nameOf(strategy),
    sorted: Float64Array.from(strategy.returns).sort(),
  }));
  return {
    title: "Walk-forward backtest",
    scope: [
      count(result.assets.length, "asset"),
      extentOf(result),
      `window of ${count(result.window, "period")}`,
      `rebalanced every ${count(result.every, "period")}`,
      unit === "period" && "figures per period, not annualised",
    ],
    notices: eventNotices(all),
    warnings: result.warnings,
    body: [
      tiles([
        ["Return", percent(statistics.return), per(unit)],
        ["Volatility", percent(statistics.volatility), per(unit)],
        ["Sharpe ratio", decimal(statistics.sharpe), unit === "year" ? "annualised" : per(unit)],
        ["Drawdown", percent(statistics.maxDrawdown), "at its deepest"],
        ["Turnover", roundPercent(statistics.turnover), per(unit)],
      ]),
      wealthSection(strategies.map((strategy) => [result, strategy])),
      section("Performance", note(definitions(unit)), performanceTable(result), distribution(samples)),
      comparisonSection(result),
      holdingSection(result),
      eventSections(all),
      universeSection(result),
    ],
  };
}

function performanceTable({ strategies, unit }: BacktestResult): Content {
  const rows: { key: keyof Statistics; label: string; format: Format }[] = [
    { key: "totalReturn", label: "Total return", format: percent },
    ...statisticsIn(unit),
    { key: "turnover", label: `Turnover ${per(unit)}`, format: percent },
    { key: "costs", label: `Costs ${per(unit)}`, format: percent },
  ];
  return table(rows, [
    { title: "Statistic", cell: ({ label }) => label },
    ...strategies.map((strategy) => ({
      title: nameOf(strategy),
      cell: ({ key, format }: (typeof rows)[number]) => format(strategy.statistics[key]),
    })),
  ]);
}

function comparisonSection({ comparisons, bootstrap, unit }: BacktestResult): Content {
  if (comparisons.length === 0) return undefined;
  const statistics = statisticsIn(unit);
  const chart = ({ key, label, format, better }: Statistic): Content => {
    const rows = comparisons.map(
      ({
        against,
        differences: {
          [key]: { estimate, interval },
        },
      }) => ({ name: BENCHMARKS[against], value: estimate ?? Number.NaN, interval }),
    );
    return panel(
      label,
      `Strategy less benchmark. ${better > 0 ? "Right" : "Left"} of 0 is better`,
      intervals(rows, signed(format)),
    );
  };
  return section(
    "Is the difference more than noise?",
    note(
      bootstrap.samples > 0
        ? `The strategy's figure less each benchmark's, with a ${roundPercent(bootstrap.confidence)} interval from a block bootstrap (${count(bootstrap.samples, "resample")}, blocks of ${count(bootstrap.blockLength, "period")}, seed ${bootstrap.seed}). Where an interval includes 0, the data cannot tell the two apart. Among many intervals, some leave out 0 by chance.`
        : "The bootstrap was switched off, so nothing here tells these differences from noise.",
    ),
    pairs(statistics.filter(({ key }) => CHARTED_DIFFERENCES.includes(key)).map(chart)),
    table(statistics, [
      { title: "Difference in", cell: ({ label }) => label },
      ...comparisons.map(({ against, differences }) => ({
        title: `Against ${BENCHMARKS[against].toLowerCase()}`,
        cell: (statistic: Statistic) => differenceCell(differences[statistic.key], statistic),
      })),
    ]),
  );
}

function holdingSection(result: BacktestResult): Content {
  const { assets, firstPeriod } = result;
  const { rebalances, returns } = result.strategies[0];
  const last = rebalances.at(-1);
  if (!last) return undefined;
  const { axis, at } = timeline(result);
  const steps = [...rebalances, { ...last, period: firstPeriod + returns.length }].map(({ period, weights }) => ({
    x: at(period),
    weights,
  }));
  return section(
    "Holdings",
    figure(
      "Weights over time",
      "Share of the strategy's portfolio just after each rebalance",
      allocation(assets, steps, axis, "step-after"),
    ),
    weightChart(assets, last.weights, (_, detail, chart) =>
      figure(`Weights at the last rebalance, ${when(last)}`, detail, chart),
    ),
  );
}

function universeSection({ universe }: BacktestResult): Content {
  const names = (assets: string[]): Content => assets.map((asset, k) => html`${k > 0 && ", "}<bdi>${asset}</bdi>`);
  return (
    universe.length > 1 &&
    section(
      "Changes in the universe",
      note(
        `It began with ${count(universe[0].joined.length, "asset")}. An asset joins once it has a full window of returns.`,
      ),
      foldedTable(universe.slice(1), [
        { title: "When", cell: when },
        { title: "Joined", cell: ({ joined }) => names(joined), words: true },
        { title: "Left", cell: ({ left }) => names(left), words: true },
      ]),
    )
  );
}
