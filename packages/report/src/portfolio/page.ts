import { type MomentSummary, summarizeMoments } from "@mvsk/backtest";
import type { Result } from "@mvsk/portfolio";
import { count, decimal, integer, per, percent, significant, type Unit } from "../format.ts";
import type { ReportInput } from "../input.ts";
import { type Notice, note, tiles } from "../layout/blocks.ts";
import type { Content } from "../layout/html.ts";
import { type Page, span } from "../layout/page.ts";
import { bySize } from "../numbers.ts";
import { STATUSES } from "../status.ts";
import { bindingSection, constraintName } from "./constraints.ts";
import { convergenceSection } from "./convergence.ts";
import { historySection } from "./history.ts";
import { contributionSection, momentSection } from "./moments.ts";
import { holdingSection, orderSection, positionSection } from "./positions.ts";
import { type Reference, referenceOf } from "./reference.ts";

export type PortfolioInput = Extract<ReportInput, { kind: "optimize" | "tilt" | "goal" }>;

/** What the sections of a portfolio's page draw on. */
export interface Portfolio {
  readonly input: PortfolioInput;
  readonly result: Result;
  readonly periodsPerYear: number | undefined;
  readonly unit: Unit;
  readonly summary: MomentSummary;
  readonly reference: Reference | undefined;
}

const TITLES = { optimize: "Optimised portfolio", tilt: "Tilted portfolio", goal: "Goal portfolio" };

export function portfolioPage(input: PortfolioInput): Page {
  const { result, data } = input;
  const periodsPerYear = input.periodsPerYear ?? data?.periodsPerYear;
  const unit = periodsPerYear ? "year" : "period";
  const top = {
    title: TITLES[input.kind],
    scope: [
      count(result.assets.length, "asset"),
      span(data?.dates),
      !periodsPerYear && "figures per period, not annualised",
    ],
    notices: [verdict(result)],
    warnings: result.warnings,
  };
  if (result.status === "infeasible" || result.weights.every((weight) => weight === 0))
    return { ...top, title: "No portfolio found", body: undefined };

  const summary = summarizeMoments(result.moments, periodsPerYear);
  const portfolio: Portfolio = { input, result, periodsPerYear, unit, summary, reference: referenceOf(input) };
  return {
    ...top,
    body: [
      headline,
      () => note("These are the model's estimates, in sample and before costs."),
      holdingSection,
      historySection,
      momentSection,
      contributionSection,
      bindingSection,
      convergenceSection,
    ].map((part) => part(portfolio)),
    appendix: [
      orderSection(portfolio),
      positionSection("All positions", result.assets, result.weights, portfolio.reference),
    ],
  };
}

function verdict({ status, conflict }: Result): Notice {
  if (!conflict) return STATUSES[status];
  const lines = conflict.constraints.map(
    ({ constraint, name }) => constraintName(constraint) + (name === undefined ? "" : `: ${name}`),
  );
  return { ...STATUSES[status], text: conflict.message, lines };
}

function headline({ input, result, summary, unit, periodsPerYear = 1 }: Portfolio): Content {
  const figures: [string, string, string][] = [
    ["Mean return", percent(summary.mean), per(unit)],
    ["Volatility", percent(summary.volatility), per(unit)],
    ["Skewness", decimal(summary.skewness), "normal: 0"],
    ["Kurtosis", decimal(summary.kurtosis), "normal: 3"],
  ];
  if (input.kind !== "tilt") {
    return tiles([
      ...figures,
      ["Positions", integer(bySize(result.weights).length), `of ${count(result.assets.length, "asset")}`],
    ]);
  }
  const { delta, trackingError } = input.result;
  return tiles([
    ...figures,
    ["Tracking error", percent(trackingError * Math.sqrt(periodsPerYear)), per(unit)],
    ["Improvement", significant(delta), "δ of the tilt"],
  ]);
}
