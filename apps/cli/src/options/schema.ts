import type { BacktestJob, FrontierOptions, Strategy } from "@mvsk/backtest";
import { backtestSchema, frontierSchema } from "@mvsk/backtest/schema";
import type { ReturnsOptions } from "@mvsk/data";
import type { EstimateOptions } from "@mvsk/moments";
import { estimateOptionsSchema } from "@mvsk/moments/schema";
import type { GoalOptions, OptimizeOptions, PerAsset, TiltOptions, Weights } from "@mvsk/portfolio";
import { goalSchema, optimizeSchema, tiltSchema } from "@mvsk/portfolio/schema";
import * as v from "valibot";
import { CAPITAL } from "../flags/output.ts";
import { READING_FLAGS } from "../flags/reading.ts";

export type Problem = "optimize" | "tilt" | "goal";
export type SolveOptions = Omit<OptimizeOptions & TiltOptions & GoalOptions, "solver"> & { readonly solver?: string };

type Walk = Partial<Omit<BacktestJob, keyof Strategy>>;
type Points = Pick<FrontierOptions, "points" | "range" | "values" | "meanVariance">;

interface OwnOptions {
  readonly problem?: Problem;
  readonly holdings?: Weights;
  readonly costRate?: number | PerAsset;
  readonly capital?: number;
}

/** All that a config file may hold. Each package checks its own part. */
export type Options = ReturnsOptions & Omit<EstimateOptions, "assets"> & SolveOptions & Points & Walk & OwnOptions;

/** The schemas of some options, by key. The type says which options they are. */
export type Part<T> = v.ObjectEntries & { readonly "~options"?: T & v.GenericSchema };

const text = v.string("must be text in quotes");
const names = v.array(text, 'must be a list of names, as in ["A", "B"]');
const truth = v.boolean("must be true or false");
const positive = v.pipe(v.number("must be a number"), v.gtValue(0, "must be above 0"));
const numberOrName = v.union([v.string(), v.number()], "must be a name or a number");
const choice = (...choices: string[]): v.GenericSchema => v.picklist(choices, `must be one of ${choices.join(", ")}`);
const perAsset = [v.record(v.string(), v.number()), v.array(v.number())];

function described(schema: v.GenericSchema, description: string): v.GenericSchema {
  return v.optional(v.pipe(schema, v.description(description)));
}

function likeFlags(entries: Record<string, v.GenericSchema>): v.ObjectEntries {
  const help = (key: string): string => READING_FLAGS.find((flag) => flag.key === key)?.help ?? "";
  return Object.fromEntries(Object.entries(entries).map(([key, schema]) => [key, described(schema, help(key))]));
}

export const READING: Part<ReturnsOptions> = {
  kind: described(choice("prices", "returns"), "What the files hold. Default: detected."),
  ...likeFlags({
    percent: truth,
    logReturns: truth,
    missing: choice("refuse", "drop-periods", "drop-assets", "fill", "keep"),
    from: text,
    to: text,
    assets: names,
    exclude: names,
    periodsPerYear: positive,
    sheet: numberOrName,
    table: numberOrName,
    field: text,
    dateOrder: choice("dmy", "mdy", "ymd"),
    decimal: choice("point", "comma"),
    encoding: text,
  }),
};

export const MODEL: Part<Omit<EstimateOptions, "assets">> = v.omit(estimateOptionsSchema, ["assets"]).entries;

export const PROBLEMS: Record<Problem, Part<SolveOptions>> = {
  optimize: optimizeSchema.entries,
  tilt: tiltSchema.entries,
  goal: goalSchema.entries,
};

export const FRONTIER: Part<Points> = frontierSchema.entries;

export const BACKTEST: Part<Walk> = v.partial(backtestSchema).entries;

/** What no library call takes as it stands. */
export const OWN = {
  $schema: described(text, "For your editor. mvsk passes over it."),
  problem: described(choice(...Object.keys(PROBLEMS)), "What frontier and backtest solve. Default optimize."),
  holdings: described(
    v.union([v.literal("equal"), ...perAsset], 'must be "equal" or { asset: weight }'),
    'What you hold now. It stands in for a missing "from" or reference, and trades start from it.',
  ),
  costRate: described(
    v.union(
      [v.pipe(v.number(), v.minValue(0, "must be 0 or more")), ...perAsset],
      "must be a number or { asset: rate }",
    ),
    "What trading costs, as a share of the amount. It stands in for a missing costs.rate.",
  ),
  capital: described(positive, CAPITAL.help),
};

export const CONFIG: v.ObjectEntries = Object.assign(
  {},
  ...Object.values(PROBLEMS),
  MODEL,
  READING,
  FRONTIER,
  BACKTEST,
  OWN,
);

/** The options that belong to one part. */
export function pick<T>(options: object, part: Part<T>): T {
  return Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(part, key))) as T;
}
