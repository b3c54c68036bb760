import { backtestPage } from "./backtest/page.ts";
import { sweepPage } from "./backtest/sweep.ts";
import { check } from "./check.ts";
import { frontierPage } from "./frontier.ts";
import type { ReportInput } from "./input.ts";
import { documentOf, type Page } from "./layout/page.ts";
import { portfolioPage } from "./portfolio/page.ts";

/** One self-contained HTML page, with no script. The same input gives the same bytes. */
export function renderReport(input: ReportInput): string {
  check(input);
  return documentOf(pageOf(input), input);
}

function pageOf(input: ReportInput): Page {
  switch (input.kind) {
    case "frontier":
      return frontierPage(input.result, input);
    case "backtest":
      return backtestPage(input.result);
    case "sweep":
      return sweepPage(input.result);
    default:
      return portfolioPage(input);
  }
}
