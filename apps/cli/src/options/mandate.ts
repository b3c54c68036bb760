import { InputError } from "@mvsk/data";
import type { Weights } from "@mvsk/portfolio";
import { percent } from "../print/format.ts";
import type { Session } from "../session.ts";
import { isTree, valueAt, withValue } from "./paths.ts";
import type { Options } from "./schema.ts";
import { withSectors } from "./sectors.ts";

/** What is held now, from whichever option says so. A reference of equal weights is a yardstick, and says nothing of that. */
export function holdingsOf({ holdings, costs, constraints, reference }: Options): Weights | undefined {
  return holdings ?? costs?.from ?? constraints?.turnover?.from ?? (reference === "equal" ? undefined : reference);
}

/** The options with the sectors as groups, and with the holdings wherever a starting point is left out. */
export async function mandateOf(session: Session, given: Options = session.options): Promise<Options> {
  let options = await withSectors(session, given);
  const { problem = "optimize", costRate, capital } = options;
  const holdings = holdingsOf(options);
  const walks = session.definition.name === "backtest";
  const complete = (path: string, from: Weights | undefined, missing: string | false): void => {
    const part = valueAt(options, path);
    if (!isTree(part) || part.from !== undefined) return;
    if (from === undefined && missing) throw new InputError(missing);
    options = withValue(options, `${path}.from`, from);
  };

  if (problem === "tilt") options = withValue(options, "reference", options.reference ?? options.holdings);
  if (costRate !== undefined && !walks && capital === undefined && problem !== "optimize") {
    throw new InputError(`${problem} does not weigh trading costs. Remove --cost-rate, or limit --turnover instead.`);
  }
  if (problem === "optimize" && (holdings !== undefined || capital === undefined)) {
    options = withValue(options, "costs.rate", options.costs?.rate ?? costRate);
  }
  const needs = (what: string): string | false => !walks && `${what} what you hold now. Add --holdings FILE.`;
  complete("costs", holdings, needs("Trading costs need"));
  complete("constraints.turnover", holdings, needs("A limit on turnover needs"));
  complete(
    "constraints.trackingError",
    holdings,
    "A limit on tracking error needs --benchmark or --holdings. Add one.",
  );
  warnOfBarePercentages(session, options);
  return options;
}

/** A limit of 5 where 5% was meant would silently not bind. */
function warnOfBarePercentages({ files }: Session, options: Options): void {
  const leverage = options.constraints?.leverage ?? 1;
  const ceilings = { "constraints.maxWeight": leverage, "constraints.turnover.max": 2 * leverage };
  for (const [path, ceiling] of Object.entries(ceilings)) {
    const limit = valueAt(options, path) ?? 0;
    const value = Object.values(typeof limit === "object" ? limit : [limit]).find((entry) => entry > ceiling);
    if (typeof value !== "number") continue;
    files.warn(
      `${path} ${value} means ${percent(value, 0)}, which limits nothing. For ${value}%, write ${value / 100}.`,
    );
  }
}
