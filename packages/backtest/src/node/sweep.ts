import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, toDense } from "@mvsk/linalg";
import * as v from "valibot";
import workerpool from "workerpool";
import { aFunction, check } from "../check.ts";
import { whole } from "../option-schemas.ts";
import type { BacktestJob, Progress, Table } from "../options.ts";
import type { BacktestResult } from "../result.ts";
import { type History, historyOf } from "../walk/history.ts";
import { planOf } from "../walk/plan.ts";
import { withSolver } from "./serve.ts";

export interface SweepOptions {
  /** How many jobs run at once. Default: one for each core. */
  readonly workers?: number;
  /** A module that calls `serveSweep`, as a path or a file URL. Default: this package's own. */
  readonly workerFile?: string | URL;
  /** Counts the rebalance dates of all jobs. What it throws ends the sweep. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the workers at once, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const MAX_WORKERS = 256;

const schema = v.strictObject({
  workers: v.optional(whole(1, MAX_WORKERS)),
  workerFile: v.optional(v.union([v.string(), v.instance(URL)], "a path or a file URL")),
  onProgress: aFunction,
  signal: v.optional(v.instance(AbortSignal, "an AbortSignal")),
});

/** What `backtest` gives for each job, in their order, from a pool of threads that share one copy of the returns. */
export async function sweep(
  table: Table,
  jobs: readonly BacktestJob[],
  options: SweepOptions = {},
): Promise<BacktestResult[]> {
  check(schema, options);
  if (!Array.isArray(jobs)) throw new InputError("The jobs must be a list.");
  const { workers = availableParallelism(), onProgress, signal } = options;
  const history = historyOf(table);
  const total = jobs.reduce((sum, job, k) => sum + rebalancesOf(history, job, k), 0);
  signal?.throwIfAborted();

  const pool = workerpool.pool(workerPath(options.workerFile), {
    maxWorkers: workers,
    workerType: "thread",
    workerThreadOpts: { workerData: shared(history), execArgv: workerFlags() },
    // A busy worker cannot answer a request to end, and has nothing to clean up.
    workerTerminateTimeout: 1,
  });
  let stop: (reason: unknown) => void;
  const stopped = new Promise<never>((_, reject) => {
    stop = reject;
  });
  const abort = (): void => stop(signal?.reason);
  let done = 0;
  let running = true;
  const on = (): void => {
    try {
      if (running) onProgress?.({ done: ++done, total });
    } catch (error) {
      stop(error);
    }
  };
  const run = async (job: BacktestJob, k: number): Promise<BacktestResult> => {
    try {
      return await pool.exec("backtest", [sendable(job)], { on });
    } catch (error) {
      throw inJob(error, job, k);
    }
  };

  signal?.addEventListener("abort", abort);
  try {
    return await Promise.race([stopped, Promise.all(jobs.map(run))]);
  } finally {
    running = false;
    signal?.removeEventListener("abort", abort);
    await pool.terminate(true);
  }
}

/** Checks a job before any has begun. */
function rebalancesOf(history: History, job: BacktestJob, k: number): number {
  try {
    const named = typeof job?.options?.solver === "string";
    const { options, schedule } = planOf(history, named ? withSolver(job, "dense") : job);
    if (typeof options.solver === "object" || typeof options.method === "object" || "onProgress" in job) {
      throw new InputError("A worker cannot be sent code. Name the solver and the method, and give sweep onProgress.");
    }
    return schedule.length;
  } catch (error) {
    throw inJob(error, job, k);
  }
}

/** An error loses its class on the way from a worker, but keeps its name. */
function inJob(error: unknown, job: BacktestJob, k: number): unknown {
  if (!(error instanceof Error) || error.name !== "InputError") return error;
  return new InputError(`Job ${k + 1}${job?.name ? ` (${job.name})` : ""}: ${error.message}`);
}

/** A matrix with methods would arrive without them. */
function sendable(job: BacktestJob): BacktestJob {
  return job.model?.factors ? { ...job, model: { ...job.model, factors: toDense(job.model.factors) } } : job;
}

function shared({ born: _, returns: { rows, columns, data }, ...labels }: History): Table {
  const copy = new Float64Array(new SharedArrayBuffer(data.byteLength));
  copy.set(data);
  return { ...labels, returns: { rows, columns, data: copy } };
}

function workerPath(file: string | URL = new URL("./worker.js", import.meta.url)): string {
  const path = String(file).startsWith("file:") ? fileURLToPath(file) : resolve(String(file));
  if (existsSync(path)) return path;
  throw new InputError(`There is no worker file at ${path}. Pass workerFile, a module that calls serveSweep.`);
}

/** Workers inherit Node's flags, but `--input-type`, for a program given as text, keeps them from loading a file. */
function workerFlags(): string[] | undefined {
  return process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
}
