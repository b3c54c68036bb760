export { serveSweep } from "./node/serve.ts";
export { type SweepOptions, sweep } from "./node/sweep.ts";
