import { InputError } from "@mvsk/data";
import { goal, optimize, tilt, wholeShares } from "@mvsk/portfolio";
import type { ReportInput } from "@mvsk/report";
import { checkOutputs, deliver } from "../deliver.ts";
import { exitCodeOf, isUsable } from "../exit.ts";
import { modelOf, withFactors } from "../model.ts";
import { holdingsOf, mandateOf } from "../options/mandate.ts";
import { PROBLEMS, pick } from "../options/schema.ts";
import { inOrder } from "../options/universe.ts";
import { describeStatus } from "../print/describe.ts";
import { traceIteration } from "../print/progress.ts";
import { type Solution, solutionLines } from "../print/solution.ts";
import { tell } from "../print/terminal.ts";
import type { Session } from "../session.ts";
import { withSolver } from "../solvers.ts";

const SOLVE = { optimize, tilt, goal };

/** `optimize`, `tilt` and `goal`. */
export async function solve(opened: Session): Promise<number> {
  const joined = await withFactors(opened);
  const session = { ...joined, options: await mandateOf(joined) };
  const { options, table, files, switches } = session;
  const { problem = "optimize", capital } = options;
  const prices = table.lastPrices && [...table.lastPrices];
  if (capital !== undefined && !prices) {
    throw new InputError("--capital needs the price of each share, but the files hold returns. Give prices.");
  }
  checkOutputs(session);

  const model = modelOf(session);
  const onIteration = switches.trace ? traceIteration : undefined;
  const result = SOLVE[problem](model, { ...(await withSolver(pick(options, PROBLEMS[problem]))), onIteration });
  const usable = isUsable(result.status);
  const holdings = holdingsOf(options);
  const before = holdings && inOrder(model.assets, holdings, "holdings");
  const costRate = options.costRate ?? options.costs?.rate;
  const orders =
    usable && capital && prices
      ? { capital, prices, ...wholeShares(result, { capital, prices, holdings, costRate }) }
      : undefined;
  files.warn(...result.warnings, ...(orders?.warnings ?? []));
  if (!usable) tell(`Error: ${result.conflict ? `Infeasible: ${result.conflict.message}.` : describeStatus(result)}`);

  const solution = { result, model, before, orders };
  await deliver(session, {
    result: { ...result, orders },
    lines: () => solutionLines(session, solution),
    rows: usable ? () => weightRows(solution) : undefined,
    report: { kind: problem, result, holdings, orders } as ReportInput,
  });
  return exitCodeOf([result.status]);
}

function weightRows({ result: { assets, weights }, orders }: Solution): (string | number)[][] {
  if (!orders) return [["asset", "weight"], ...assets.map((asset, i) => [asset, weights[i]])];
  return [
    ["asset", "weight", "price", "shares", "trade"],
    ...assets.map((asset, i) => [asset, weights[i], orders.prices[i], orders.shares[i], orders.trades[i]]),
  ];
}
