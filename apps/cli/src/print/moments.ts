import { type MomentSummary, summarizeMoments } from "@mvsk/backtest";
import type { MomentModel } from "@mvsk/moments";
import type { Moments } from "@mvsk/portfolio";
import { fixed, percent } from "./format.ts";
import { table } from "./table.ts";

export const SUMMARY_HEADER = ["Mean", "Volatility", "Skewness", "Kurtosis"];

export function momentsAt(model: MomentModel, weights: ArrayLike<number>): Moments {
  const [mean, variance, third, fourth] = model.at(weights).values;
  return { mean, variance, third, fourth };
}

export function summaryCells(summary: MomentSummary | null, periodsPerYear: number | null | undefined): string[] {
  const digits = periodsPerYear ? 2 : 3;
  const { mean, volatility, skewness, kurtosis } = summary ?? {};
  return [percent(mean, digits), percent(volatility, digits), fixed(skewness), fixed(kurtosis)];
}

export function unitNote(periodsPerYear: number | null | undefined): string {
  return periodsPerYear ? "mean and volatility per year" : "per period; --periods-per-year annualises";
}

export function momentsTable(title: string, rows: readonly [string, Moments][], periodsPerYear?: number): string[] {
  return table(`${title} (${unitNote(periodsPerYear)})`, [
    ["", ...SUMMARY_HEADER],
    ...rows.map(([name, moments]) => [
      name,
      ...summaryCells(summarizeMoments(moments, periodsPerYear), periodsPerYear),
    ]),
  ]);
}
