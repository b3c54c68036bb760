import type { MomentModel } from "@mvsk/moments";
import type { GoalResult, Moments, Result, TiltResult } from "@mvsk/portfolio";
import { isUsable } from "../exit.ts";
import { inOrder } from "../options/universe.ts";
import type { Session } from "../session.ts";
import { describeData, describeModel, describeSolve, describeStatus } from "./describe.ts";
import { percent, precise, signed } from "./format.ts";
import { momentsAt, momentsTable } from "./moments.ts";
import { bindingTable, holdingsTable, MOMENTS, type Orders, ordersTable, tradesTable } from "./portfolio.ts";
import { facts, table } from "./table.ts";

/** A solve, and what the command worked out around it. */
export interface Solution {
  readonly result: Result | TiltResult | GoalResult;
  readonly model: MomentModel;
  /** The current weights, where they are known. */
  readonly before?: number[];
  readonly orders?: Orders;
}

export function solutionLines({ table: data, options }: Session, solution: Solution): string[] {
  const { result, orders } = solution;
  const heading = [
    ["Data", describeData(data)],
    ["Model", describeModel(options)],
    ["Status", describeStatus(result)],
    result.conflict ? ["Conflict", result.conflict.message] : ["Solve", describeSolve(result, options.solver)],
  ];
  if (!isUsable(result.status)) return facts(heading);
  const isTilt = "delta" in result;
  const before = solution.before ?? (isTilt ? result.reference.weights : undefined);
  return [
    ...facts([...heading, ...(isTilt ? tiltFacts(result, data.periodsPerYear) : [])]),
    ...holdingsTable(result, isTilt),
    ...momentsTable("Moments", comparisons(solution), data.periodsPerYear),
    ...(isTilt
      ? changesTable(
          result,
          "Before",
          MOMENTS.map((name) => result.reference.moments[name]),
        )
      : []),
    ...("targets" in result ? changesTable(result, "Target", result.targets) : []),
    ...bindingTable(result),
    ...(before ? tradesTable(result, before) : []),
    ...(orders ? ordersTable(result, orders) : []),
  ];
}

function comparisons({ result, model, before }: Solution): [string, Moments][] {
  if ("delta" in result)
    return [
      ["Before", result.reference.moments],
      ["After", result.moments],
    ];
  const rows: [string, Moments][] = [["This portfolio", result.moments]];
  if (before) rows.push(["Current holdings", momentsAt(model, before)]);
  return [...rows, ["Equal weights", momentsAt(model, inOrder(model.assets, "equal", ""))]];
}

function tiltFacts(
  { delta, trackingError, trackingErrorLimit, deterioration }: TiltResult,
  periodsPerYear?: number,
): string[][] {
  const limit = trackingErrorLimit === null ? "" : ` of ${percent(trackingErrorLimit, 3)} allowed`;
  const annual = periodsPerYear ? ` (${percent(trackingError * Math.sqrt(periodsPerYear))} a year)` : "";
  const gain =
    delta > 0
      ? "Every moment improves by at least δ times its direction."
      : "Within the limits, the moments cannot all improve.";
  return [
    ["Gain", `δ = ${precise(delta)}. ${gain}`],
    ["Tracking error", `${percent(trackingError, 3)}${limit} per period${annual}`],
    ...(deterioration === undefined ? [] : [["Deterioration", precise(deterioration)]]),
  ];
}

function changesTable({ moments }: Result, label: string, others: readonly number[]): string[] {
  const rows = MOMENTS.map((name, q) => [
    name,
    precise(others[q]),
    precise(moments[name]),
    signed(percent((moments[name] - others[q]) / Math.abs(others[q]), 1)),
  ]);
  return table("Central moments, per period", [["", label, "Reached", "Difference"], ...rows]);
}
