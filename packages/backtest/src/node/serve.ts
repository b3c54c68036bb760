import { workerData } from "node:worker_threads";
import { InputError } from "@mvsk/linalg";
import type { Solver } from "@mvsk/solver";
import workerpool from "workerpool";
import { backtest } from "../backtest.ts";
import type { BacktestJob } from "../options.ts";

type Loader = (name: string) => Promise<Solver | undefined> | Solver | undefined;

/** Makes this thread a worker of `sweep`. `loadSolver` is asked once for each solver but `dense` that a job names. */
export function serveSweep(loadSolver?: Loader): void {
  const solvers = new Map<string, Solver>();

  async function solverNamed(name: string): Promise<Solver> {
    const solver = solvers.get(name) ?? (await loadSolver?.(name));
    if (!solver) {
      throw new InputError(`The worker has no solver ${JSON.stringify(name)}. Pass a workerFile that loads it.`);
    }
    solvers.set(name, solver);
    return solver;
  }

  workerpool.worker({
    async backtest(job: BacktestJob) {
      const name = job.options?.solver;
      const loaded = typeof name === "string" && name !== "dense" ? withSolver(job, await solverNamed(name)) : job;
      return backtest(workerData, { ...loaded, onProgress: () => workerpool.workerEmit("rebalanced") });
    },
  });
}

export function withSolver(job: BacktestJob, solver: Solver | "dense"): BacktestJob {
  return { ...job, options: { ...job.options, solver } } as BacktestJob;
}
