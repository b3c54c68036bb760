import * as v from "valibot";

const MAX_POINTS = 10_000;
const MAX_SAMPLES = 100_000;

export type Options = v.StrictObjectSchema<v.ObjectEntries, undefined | string>;

// Each message completes "<option> must be".
export function whole(min: number, max?: number): v.GenericSchema<number> {
  const wanted = `a whole number, ${max === undefined ? `${min} or more` : `from ${min} to ${max}`}`;
  const most = v.maxValue<number, number, string>(max ?? Number.MAX_SAFE_INTEGER, wanted);
  return v.pipe(v.number(wanted), v.integer(wanted), v.minValue(min, wanted), most);
}

function between(low: number, high: number, wanted: string): v.GenericSchema<number> {
  return v.pipe(v.number(wanted), v.gtValue(low, wanted), v.ltValue(high, wanted));
}

function described(schema: v.GenericSchema, description: string): v.GenericSchema {
  return v.pipe(schema, v.description(description));
}

const option = (schema: v.GenericSchema, description: string): v.GenericSchema =>
  v.optional(described(schema, description));

const A_RATE = "a share of the value traded, from 0 to below 1, such as 0.001 for 10 basis points";
const rate = v.pipe(v.number(A_RATE), v.minValue(0, A_RATE), v.ltValue(1, A_RATE));
const A_VALUE = "a number, 0 or more";
const value = v.pipe(v.number(A_VALUE), v.finite(A_VALUE), v.minValue(0, A_VALUE));
const A_LIST = `a list of 1 to ${MAX_POINTS} numbers`;
const A_PAIR = "a list of two numbers";

export const perYear = v.optional(between(0, Number.MAX_SAFE_INTEGER, "a number above 0"));

/** The options of `backtest` that JSON can hold, less the strategy. */
export const backtestSchema: Options = v.strictObject({
  window: described(whole(2), "How many periods each estimate sees."),
  every: described(whole(1), "How many periods lie between rebalances."),
  warmup: option(whole(2), "How many periods pass before the first rebalance. Default, and at least, the window."),
  maxMissing: option(whole(0), "How many returns an asset may lack inside a window. Default 5% of the window."),
  costRate: option(
    v.union([rate, v.array(rate), v.record(v.string(), rate)], `${A_RATE}, for all assets or for each`),
    "What every strategy pays, as a share of the value traded. Default: the rate in costs, or 0.",
  ),
  riskFreeRate: option(
    between(-1, 1, "a fraction per year, such as 0.03 for 3%"),
    "Per year, for the Sharpe and Sortino ratios. Default 0.",
  ),
  compare: option(
    v.array(v.picklist(["mean-variance", "equal", "reference"], '"mean-variance", "equal" or "reference"'), "a list"),
    "The strategies to compare with. Default: mean-variance, equal, and the reference of a tilt that names one.",
  ),
  bootstrap: option(
    v.strictObject(
      {
        samples: option(whole(0, MAX_SAMPLES), "How many resamples. Default 1000; 0 leaves the intervals out."),
        blockLength: option(whole(1), "In periods. Default: the cube root of the number of periods."),
        confidence: option(between(0, 1, "between 0 and 1, such as 0.95"), "Default 0.95."),
        seed: option(whole(0, 2 ** 32 - 1), "Chooses the resamples. Default 0."),
      },
      "an object",
    ),
    "The block bootstrap of the differences between strategies.",
  ),
});

/** The options of `frontier` that JSON can hold, less the problem. */
export const frontierSchema: Options = v.strictObject({
  points: option(whole(2, MAX_POINTS), "How many points. Default 20."),
  range: option(
    v.pipe(v.array(value, A_PAIR), v.length(2, A_PAIR)),
    "The first and last risk aversion (default 1 and 100), or a tilt's tracking-error ratio (0.05 and 0.5).",
  ),
  values: option(
    v.pipe(v.array(value, A_LIST), v.minLength(1, A_LIST), v.maxLength(MAX_POINTS, A_LIST)),
    "The values themselves, in place of points and range.",
  ),
  meanVariance: option(v.boolean("true or false"), "Whether to solve each point's mean-variance twin. Default true."),
});
