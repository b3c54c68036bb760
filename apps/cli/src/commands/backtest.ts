import { type BacktestJob, type BacktestOptions, type BacktestResult, backtest } from "@mvsk/backtest";
import { InputError } from "@mvsk/data";
import { checkOutputs, deliver } from "../deliver.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import { number } from "../flags/readers.ts";
import { modelOptionsOf, withFactors } from "../model.ts";
import { mandateOf } from "../options/mandate.ts";
import { BACKTEST, type Options, PROBLEMS, pick } from "../options/schema.ts";
import { variantsOf } from "../options/variants.ts";
import { backtestLines, STATISTICS, sweepLines } from "../print/backtest.ts";
import { withProgress } from "../print/progress.ts";
import type { Session } from "../session.ts";
import { loadSolver, withSolver } from "../solvers.ts";

export async function run(opened: Session): Promise<number> {
  const session = await withFactors(opened);
  const { missing = "keep" } = session.options;
  if (missing !== "keep" && missing !== "refuse") {
    session.files.warn(
      `--missing ${missing} treats gaps with hindsight, which can flatter a backtest. Without it, assets join and leave as their data does.`,
    );
  }
  return session.switches.sweep ? runSweep(session) : runOne(session);
}

async function runOne(session: Session): Promise<number> {
  const job = await jobOf(session, session.options);
  checkOutputs(session);
  const options = await withSolver(job.options as Options);
  const result = await withProgress((onProgress) =>
    backtest(session.table, { ...job, options, onProgress } as BacktestOptions),
  );
  session.files.warn(...result.warnings);

  const code = exitCodeOfRuns([result]);
  const { rebalances } = result.strategies[0];
  const rows = (): (string | number)[][] => [
    [result.dates ? "date" : "period", "status", ...result.assets],
    ...rebalances.map(({ date, period, status, weights }) => [date ?? period, status, ...weights]),
  ];
  await deliver(session, {
    result,
    lines: () => backtestLines(session, result),
    rows: code === EXIT.usable ? rows : undefined,
    report: { kind: "backtest", result },
  });
  return code;
}

async function runSweep(session: Session): Promise<number> {
  const named: BacktestJob[] = [];
  for (const { name, options } of await variantsOf(session)) named.push({ ...(await jobOf(session, options)), name });
  // All runs cover the same periods, so that they can be compared.
  const longest = Math.max(2, ...named.map(({ window }) => window).filter(Number.isInteger));
  const jobs = named.map((job) => ({ warmup: longest, ...job }));
  // A missing adapter is told of once, and before any work.
  for (const name of new Set(jobs.map(({ options }) => options?.solver))) await loadSolver(name);
  checkOutputs(session);

  const { sweep } = await import("@mvsk/backtest/node");
  const pool = { workers: workersOf(session), workerFile: new URL("worker.mjs", import.meta.url) };
  const runs = await withProgress((onProgress) => sweep(session.table, jobs, { ...pool, onProgress }));
  session.files.warn(...runs.flatMap((run) => namedWarnings(run, runs)));

  const code = exitCodeOfRuns(runs);
  await deliver(session, {
    result: { runs },
    lines: () => sweepLines(session, runs),
    rows: code === EXIT.usable ? () => statisticsRows(runs) : undefined,
    report: { kind: "sweep", result: runs },
  });
  return code;
}

async function jobOf(session: Session, given: Options): Promise<BacktestJob> {
  if (given.window === undefined || given.every === undefined) {
    throw new InputError(
      "backtest needs --window and --every, in periods. For daily data, try --window 252 --every 21.",
    );
  }
  const options = await mandateOf(session, given);
  const { problem = "optimize", seed, bootstrap = seed === undefined ? undefined : {} } = options;
  if (options.holdings && !(options.costs ?? options.constraints?.turnover)) {
    session.files.warn(
      "The backtest starts from cash. It starts from the holdings only with --turnover, or costs in optimize.",
    );
  }
  return {
    ...pick(options, BACKTEST),
    ...(seed !== undefined && typeof bootstrap === "object" && { bootstrap: { seed, ...bootstrap } }),
    problem,
    options: pick(options, PROBLEMS[problem]),
    model: modelOptionsOf(session, options),
  } as BacktestJob;
}

/** Each says which run it belongs to, unless all runs have it. */
function namedWarnings(
  { warnings, strategies: [{ name }] }: BacktestResult,
  runs: readonly BacktestResult[],
): string[] {
  const isClear = (text: string): boolean => text.startsWith(name) || runs.every((run) => run.warnings.includes(text));
  return warnings.map((text) => (isClear(text) ? text : `${name}: ${text}`));
}

function workersOf({ switches: { jobs } }: Session): number | undefined {
  const workers = jobs === undefined ? undefined : number(jobs, { name: "--jobs" });
  if (workers === undefined || (Number.isInteger(workers) && workers >= 1)) return workers;
  throw new InputError(`--jobs must be a whole number, 1 or more, but is ${jobs}.`);
}

function exitCodeOfRuns(runs: readonly BacktestResult[]): number {
  const statuses = runs.flatMap(({ strategies: [chosen] }) => chosen.rebalances.map(({ status }) => status));
  const solved = statuses.filter((status) => status !== "refused" && status !== "fixed");
  return solved.length === 0 ? EXIT.input : exitCodeOf(solved);
}

function statisticsRows(runs: readonly BacktestResult[]): (string | number)[][] {
  const keys = STATISTICS.map(({ key }) => key);
  const rows = runs.flatMap(({ strategies }) =>
    strategies.map(({ kind, statistics, failures }) => [
      strategies[0].name,
      kind,
      ...keys.map((key) => statistics[key] ?? ""),
      failures.length,
    ]),
  );
  return [["run", "strategy", ...keys, "failures"], ...rows];
}
