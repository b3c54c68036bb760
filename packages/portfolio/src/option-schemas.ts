import * as v from "valibot";

/** Beyond this, rounding errors in the weights exceed the 1e-9 to which constraints hold. */
const MAX_LEVERAGE = 1e4;
/** Larger numbers overflow in products. */
const LARGEST = 1e30;

type Schema = v.GenericSchema;

const number = (min = -LARGEST, max = LARGEST): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max = Number.MAX_SAFE_INTEGER): Schema =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const option = (schema: Schema, description: string): Schema => v.optional(v.pipe(schema, v.description(description)));
const four = (entry: Schema): Schema => v.pipe(v.array(entry), v.length(4));

const perAsset = [v.array(number()), v.record(v.string(), number())];
const weights = v.union([v.literal("equal"), ...perAsset]);
const range = { name: v.string(), min: v.optional(number()), max: v.optional(number()) };
const distance = v.strictObject({ from: weights, max: number(0) });

const constraints = v.strictObject({
  leverage: option(number(1, MAX_LEVERAGE), "The most that absolute weights may sum to. The default, 1, is long only."),
  minWeight: option(v.union([number(), ...perAsset]), "The least weight, for all assets or by name."),
  maxWeight: option(v.union([number(), ...perAsset]), "The largest weight, for all assets or by name."),
  groups: option(
    v.array(v.strictObject({ ...range, assets: v.array(v.string()) })),
    "Limits on the total weight of some assets. Groups may overlap.",
  ),
  linear: option(
    v.array(v.strictObject({ ...range, coefficients: v.union(perAsset) })),
    "Limits on a sum of coefficients times weights, such as a factor exposure.",
  ),
  turnover: option(distance, "A limit on purchases plus sales."),
  trackingError: option(distance, "A limit on the volatility per period of the difference from a portfolio."),
  maxAssets: option(whole(1), "The most assets that may be held."),
  minPosition: option(number(0), "The least size of any position."),
});

const common = {
  constraints: option(constraints, "What the portfolio must meet. Weights always sum to 1."),
  method: option(v.picklist(["auto", "dc", "mm", "q-mvsk", "l-mvskt", "q-mvskt"]), "The algorithm. Default auto."),
  solver: option(v.picklist(["dense", "clarabel", "scs", "glpk"]), "The solver of subproblems. Default dense."),
  start: option(weights, "Where to begin."),
  starts: option(whole(1, 10_000), "How many starts to try where the first one ends without a proof."),
  seed: option(whole(0, 2 ** 32 - 1), "Chooses the random starts. Default 0."),
  tolerance: option(number(0, 0.1), "The residual to reach."),
  stepTolerance: option(number(0), "Stop after a step this small, converged or not."),
  maxIterations: option(whole(0), "The most iterations from each start."),
  timeLimit: option(number(0), "The most seconds for the whole solve."),
  stepDecay: option(number(0, 0.99), "How fast the steps of q-mvsk, l-mvskt and q-mvskt shrink. Default 0.01."),
  proximalWeight: option(number(0), "Replaces the proximal weight that each of the paper's methods would choose."),
};

type Options = v.StrictObjectSchema<v.ObjectEntries, undefined>;

/** The options of `optimize` that JSON can hold. */
export const optimizeSchema: Options = v.strictObject({
  riskAversion: option(number(0, 1e8), "Relative risk aversion, which sets lambda. Default 10."),
  lambda: option(four(number(0)), "The weights of mean, variance, third and fourth moment."),
  costs: option(
    v.strictObject({ from: weights, rate: v.union([number(0), ...perAsset]) }),
    "Proportional trading costs, with one rate or one for each asset.",
  ),
  maxNodes: option(whole(1), "The most nodes in the search for maxAssets and minPosition. Default 1000."),
  ...common,
});

/** The options of `tilt` that JSON can hold. */
export const tiltSchema: Options = v.strictObject({
  reference: option(weights, "The portfolio to improve. Default equal."),
  direction: option(four(number(0)), "How much each moment must improve, as multiples of the reference's moments."),
  absoluteDirection: option(four(number(0)), "How much each moment must improve, in its own units."),
  trackingErrorRatio: option(number(0), "The tracking error allowed, over the reference's volatility. Default 0.3."),
  trackingError: option(number(0), "The tracking error allowed, as a volatility per period."),
  deterioration: option(
    v.strictObject({
      measure: v.picklist(["risk-concentration", "tracking-error", "diversification-ratio", "herfindahl"]),
      max: v.optional(number()),
      penalty: v.optional(number(0)),
    }),
    "A measure with a limit or a penalty, in place of the default limit on tracking error.",
  ),
  ...common,
});

/** The options of `goal` that JSON can hold. */
export const goalSchema: Options = v.strictObject({
  minkowski: option(number(1, 100), "The order of the distance to the targets. Default 2."),
  exponents: option(four(number(0, 20)), "The power of each moment's relative shortfall."),
  targets: option(four(v.nullable(number())), "The moments aimed at. Default: the best that each reaches alone."),
  ...common,
});
