import type { MatrixInput } from "@mvsk/linalg";
import type { EstimateOptions } from "@mvsk/moments";
import type { Constraints, GoalOptions, OptimizeOptions, PerAsset, TiltOptions, Weights } from "@mvsk/portfolio";
import type { Solver } from "@mvsk/solver";

/** A history of returns. A table from `@mvsk/data` is one. */
export interface Table {
  readonly assets: readonly string[];
  /** Periods × assets, oldest first, as fractions. NaN where an asset has no return. */
  readonly returns: MatrixInput;
  /** The end of each period, in ISO form. */
  readonly dates?: readonly string[];
  /** Without it, statistics are per period. */
  readonly periodsPerYear?: number;
  /** The returns are logarithmic. Models see them as they are; wealth compounds their simple form. */
  readonly logReturns?: boolean;
}

/** How far long work has come. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** The options of a solve, where trades are measured from the drifted holdings. */
type Walking<Options> = Omit<Options, "constraints" | "costs" | "solver" | "onIteration"> & {
  readonly constraints?: Omit<Constraints, "turnover"> & {
    /** For each rebalance. `from` is what is held before the first one. Default: cash. */
    readonly turnover?: { readonly from?: Weights; readonly max: number };
  };
  /** `backtest` takes an adapter as an object. A sweep takes its name, for the worker to load. */
  readonly solver?: "dense" | "clarabel" | "scs" | "glpk" | Solver;
};

/** What is solved at each rebalance. Names and lists refer to the whole table's assets. */
export type Strategy = {
  /** Default: the problem's name. */
  readonly name?: string;
  /** As for `estimateMoments`. `factors` and `probabilities` have one entry for each period of the whole table. */
  readonly model?: Omit<EstimateOptions, "assets">;
} & (
  | {
      readonly problem?: "optimize";
      readonly options?: Walking<OptimizeOptions> & {
        /** The costs that the objective weighs. `from` is what is held before the first rebalance. */
        readonly costs?: { readonly from?: Weights; readonly rate: number | PerAsset };
      };
    }
  | { readonly problem: "tilt"; readonly options?: Walking<TiltOptions> }
  | { readonly problem: "goal"; readonly options?: Walking<GoalOptions> }
);

/** A strategy to compare with. `reference` is a tilt's own, rebalanced on the same dates. */
export type Benchmark = "mean-variance" | "equal" | "reference";

export interface BootstrapOptions {
  /** How many resamples. Default 1,000; 0 leaves the intervals out. */
  readonly samples?: number;
  /** In periods. Default: the cube root of the number of periods out of sample, rounded up. */
  readonly blockLength?: number;
  /** Default 0.95. */
  readonly confidence?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** One backtest. It is plain JSON, unless `options` holds a solver or a method as an object. */
export type BacktestJob = Strategy & {
  /** How many periods each estimate sees. */
  readonly window: number;
  /** How many periods lie between rebalances. */
  readonly every: number;
  /** How many periods pass before the first rebalance. Default, and at least, `window`. */
  readonly warmup?: number;
  /** How many returns an asset may lack inside a window. They count as 0. Default: 5% of the window, rounded down. */
  readonly maxMissing?: number;
  /** What every strategy pays, as a share of the value traded. Default: `options.costs.rate`, or 0. */
  readonly costRate?: number | PerAsset;
  /** Per year, for the Sharpe and Sortino ratios. Default 0. */
  readonly riskFreeRate?: number;
  /** Default: mean-variance and equal weights, and the reference of a tilt that names one. */
  readonly compare?: readonly Benchmark[];
  readonly bootstrap?: BootstrapOptions;
};

export type BacktestOptions = BacktestJob & {
  /** Called after each rebalance date. What it throws ends the run. */
  readonly onProgress?: (progress: Progress) => void;
};

export type FrontierOptions = {
  /** How many points. Default 20. */
  readonly points?: number;
  /** The first and last value. Default: risk aversion 1 to 100 in equal ratios; for a tilt 0.05 to 0.5 in equal steps. */
  readonly range?: readonly [number, number];
  /** The values themselves, in place of `points` and `range`. */
  readonly values?: readonly number[];
  /** Whether to solve the mean-variance twin of each point too. Default true. */
  readonly meanVariance?: boolean;
  /** Without it, statistics are per period. */
  readonly periodsPerYear?: number;
  /** Called after each solve. What it throws ends the run. */
  readonly onProgress?: (progress: Progress) => void;
} & (
  | { readonly problem?: "optimize"; readonly options?: Omit<OptimizeOptions, "riskAversion" | "lambda"> }
  | { readonly problem: "tilt"; readonly options?: Omit<TiltOptions, "trackingErrorRatio" | "trackingError"> }
);
