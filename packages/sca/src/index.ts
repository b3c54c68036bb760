export {
  type Algorithm,
  type Iterate,
  type LoopOptions,
  type LoopResult,
  type LoopStatus,
  minimize,
  type Progress,
  type Proposal,
} from "./loop.ts";
export { backtrackingStep, diminishingStep, exactStep, fullStep, type Line, type StepRule } from "./steps.ts";
export { solveSurrogate } from "./surrogate.ts";
