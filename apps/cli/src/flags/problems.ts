import { type Flag, option } from "./flag.ts";
import { number, numbers, targets, weights } from "./readers.ts";

export const OPTIMIZE_FLAGS: readonly Flag[] = [
  option("--risk-aversion <number>", number, "Relative risk aversion. Default 10.", { replaces: ["lambda"] }),
  option("--lambda <four>", numbers, "The weights of mean, variance, third and fourth moment, as in 1,5,18,55.", {
    replaces: ["riskAversion"],
  }),
];

export const TILT_FLAGS: readonly Flag[] = [
  option("--reference <file>", weights, 'The portfolio to improve, or "equal". Default: the holdings, else equal.'),
  option("--direction <four>", numbers, "How much each moment must gain, relative to its size. Default 1,1,1,1.", {
    replaces: ["absoluteDirection"],
  }),
  option("--absolute-direction <four>", numbers, "The same, in each moment's own units.", { replaces: ["direction"] }),
  option(
    "--deterioration <measure>",
    undefined,
    "In place of the default tracking-error limit: risk-concentration, tracking-error, diversification-ratio or herfindahl.",
    { key: "deterioration.measure" },
  ),
  option("--deterioration-max <number>", number, "A limit on that measure.", {
    key: "deterioration.max",
    replaces: ["deterioration.penalty"],
  }),
  option("--deterioration-penalty <number>", number, "A penalty for each unit of it.", {
    key: "deterioration.penalty",
    replaces: ["deterioration.max"],
  }),
];

export const TRACKING_ERROR_RATIO: Flag = option(
  "--tracking-error-ratio <ratio>",
  number,
  "The tracking error allowed, over the reference's volatility. Default 0.3.",
  { replaces: ["trackingError"] },
);

export const GOAL_FLAGS: readonly Flag[] = [
  option("--minkowski <order>", number, "The order of the distance to the targets. Default 2.", {
    replaces: ["exponents"],
  }),
  option("--exponents <four>", numbers, "The power of each moment's relative shortfall.", { replaces: ["minkowski"] }),
  option(
    "--targets <four>",
    targets,
    'The moments aimed at, per period. "best", the default, is what one reaches alone.',
  ),
];

export const SOLVING_FLAGS: readonly Flag[] = [
  option("--method <name>", undefined, "auto (the default), dc, mm, q-mvsk, l-mvskt or q-mvskt."),
  option("--solver <name>", undefined, "dense (the default), clarabel, scs or glpk."),
  option("--start <file>", weights, 'Where to begin, or "equal".'),
  option("--starts <count>", number, "How many starts to try where the first ends without a proof."),
  option("--seed <number>", number, "Chooses the random starts. Default 0."),
  option("--tolerance <residual>", number, "The residual to reach."),
  option("--step-tolerance <size>", number, "Stop after a step this small, converged or not."),
  option("--max-iterations <count>", number, "The most iterations from each start."),
  option("--time-limit <seconds>", number, "The most time for a solve."),
];
