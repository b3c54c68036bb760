import type { MomentModel } from "@mvsk/moments";
import type { Moments } from "@mvsk/portfolio";
import { checkOutputs, deliver } from "../deliver.ts";
import { EXIT } from "../exit.ts";
import { modelOf, withFactors } from "../model.ts";
import { inOrder } from "../options/universe.ts";
import { describeData, describeModel } from "../print/describe.ts";
import { momentsAt, momentsTable } from "../print/moments.ts";
import { MOMENTS } from "../print/portfolio.ts";
import { facts } from "../print/table.ts";
import type { Session } from "../session.ts";

/** The moments of a portfolio, and of each asset. */
export async function moments(opened: Session): Promise<number> {
  const session = await withFactors(opened);
  const { table, options } = session;
  const { assets, periodsPerYear } = table;
  checkOutputs(session);
  const model = modelOf(session);
  const weights = inOrder(assets, options.holdings ?? "equal", "holdings");
  const portfolio = momentsAt(model, weights);
  const each = momentsOfAssets(model);

  const portfolios: [string, Moments][] = [["Equal weights", momentsAt(model, inOrder(assets, "equal", ""))]];
  if (options.holdings) portfolios.unshift(["Holdings", portfolio]);
  const assetMoments = Object.fromEntries(MOMENTS.map((name) => [name, each.map((own) => own[name])]));
  await deliver(session, {
    result: { assets, weights, moments: portfolio, assetMoments },
    lines: () => [
      ...facts([
        ["Data", describeData(table)],
        ["Model", describeModel(options)],
      ]),
      ...momentsTable(
        "Assets",
        assets.map((asset, i) => [asset, each[i]]),
        periodsPerYear,
      ),
      ...momentsTable("Portfolio", portfolios, periodsPerYear),
    ],
    rows: () => [["asset", ...MOMENTS], ...assets.map((asset, i) => [asset, ...MOMENTS.map((name) => each[i][name])])],
  });
  return EXIT.usable;
}

function momentsOfAssets(model: MomentModel): Moments[] {
  const alone = new Float64Array(model.assets.length);
  return model.assets.map((_, i) => momentsAt(model, alone.fill(0).fill(1, i, i + 1)));
}
