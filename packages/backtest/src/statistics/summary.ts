import type { Moments } from "@mvsk/portfolio";
import * as v from "valibot";
import { check } from "../check.ts";
import { perYear } from "../option-schemas.ts";
import type { MomentSummary, Unit } from "../result.ts";

/** A volatility per period below this is the rounding error of returns that do not vary. */
export const NO_VOLATILITY = 1e-14;

const frequencySchema = v.strictObject({ periodsPerYear: perYear });

export function checkFrequency(periodsPerYear: number | undefined): void {
  check(frequencySchema, { periodsPerYear });
}

export function unitOf(periodsPerYear: number | undefined): { periodsPerYear: number | null; unit: Unit } {
  return { periodsPerYear: periodsPerYear ?? null, unit: periodsPerYear === undefined ? "period" : "year" };
}

/** Mean and volatility per year (or per period, without `periodsPerYear`), and standardised skewness and kurtosis. */
export function summarizeMoments(moments: Moments, periodsPerYear?: number | null): MomentSummary {
  checkFrequency(periodsPerYear ?? undefined);
  return summaryOf(moments, periodsPerYear ?? 1);
}

export function summaryOf({ mean, variance, third, fourth }: Moments, periodsPerUnit: number): MomentSummary {
  const volatility = Math.sqrt(Math.max(0, variance));
  const varies = volatility > NO_VOLATILITY;
  return {
    mean: mean * periodsPerUnit,
    volatility: volatility * Math.sqrt(periodsPerUnit),
    skewness: varies ? third / volatility ** 3 : null,
    kurtosis: varies ? fourth / volatility ** 4 : null,
  };
}
