import { type FrontierOptions, type FrontierPoint, type FrontierResult, frontier } from "@mvsk/backtest";
import { checkOutputs, deliver } from "../deliver.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import { modelOf, withFactors } from "../model.ts";
import { mandateOf } from "../options/mandate.ts";
import { FRONTIER, PROBLEMS, pick } from "../options/schema.ts";
import { frontierLines } from "../print/frontier.ts";
import { withProgress } from "../print/progress.ts";
import type { Session } from "../session.ts";
import { withSolver } from "../solvers.ts";

export async function run(opened: Session): Promise<number> {
  const joined = await withFactors(opened);
  const session = { ...joined, options: await mandateOf(joined) };
  const { options, table, files } = session;
  const { problem = "optimize" } = options;
  checkOutputs(session);

  const model = modelOf(session);
  const solving = await withSolver(pick(options, PROBLEMS[problem]));
  const request = { ...pick(options, FRONTIER), problem, options: solving, periodsPerYear: table.periodsPerYear };
  const result = await withProgress((onProgress) => frontier(model, { ...request, onProgress } as FrontierOptions));
  files.warn(...result.warnings);

  const code = exitCodeOf(result.points.map(({ status }) => status));
  await deliver(session, {
    result,
    lines: () => frontierLines(session, result),
    rows: code === EXIT.usable ? () => pointRows(result) : undefined,
    report: { kind: "frontier", result },
  });
  return code;
}

/** A point without a usable portfolio has no numbers. */
function pointRows({ problem, parameter, assets, points, meanVariance }: FrontierResult): (string | number)[][] {
  const figures = ["mean", "volatility", "skewness", "kurtosis"] as const;
  const row = (name: string, { value, status, summary, weights }: FrontierPoint): (string | number)[] => [
    name,
    value,
    status,
    ...figures.map((figure) => summary?.[figure] ?? ""),
    ...assets.map((_, i) => (summary ? weights[i] : "")),
  ];
  return [
    ["strategy", parameter, "status", ...figures, ...assets],
    ...points.map((point) => row(problem, point)),
    ...meanVariance.map((point) => row("mean-variance", point)),
  ];
}
