export { InputError } from "@mvsk/linalg";
export type { Method, MethodSetting, MethodState, Surrogate } from "./methods/method.ts";
export type { Constraints, GoalOptions, Measure, OptimizeOptions, PerAsset, TiltOptions, Weights } from "./options.ts";
export { goal } from "./problems/goal.ts";
export { optimize } from "./problems/optimize.ts";
export { tilt } from "./problems/tilt.ts";
export type { Binding, Conflict, GoalResult, Moments, Result, Status, TiltResult } from "./result.ts";
export { type Shares, type SharesOptions, wholeShares } from "./shares.ts";
