import { OPTIMIZE, TILT } from "../audit.ts";
import { type Solve, timeOurs } from "../ours.ts";
import { highOrderPortfolios, openBlas, slsqp, yand } from "../rivals.ts";
import { atLeast, atMost, type Findings, ratio, type Suite } from "../suite.ts";

/** `optimize` and `tilt` against SLSQP, yand-mvsk, the R package and NumPy's products. */
export const peers: Suite = async (bench) => {
  const { measurements, targets }: Findings = { measurements: [], targets: [] };

  async function race(ours: Solve, ...rivals: [rival: typeof slsqp, speedUp?: number][]): Promise<void> {
    measurements.push(ours.row);
    for (const [rival, speedUp] of rivals) {
      const row = await rival(bench, ours);
      measurements.push(row);
      if (speedUp) targets.push(atLeast(`${row.job}: faster than ${row.by}`, speedUp, ratio(row, ours.row)));
    }
  }

  async function inProducts({ data, row }: Solve, kernel: string, name: string, most: number): Promise<void> {
    const { values: _, ...product } = await openBlas(bench, kernel, data.returns);
    measurements.push({ job: row.job, by: `one ${name} in NumPy`, ...product });
    targets.push(atMost(`${row.job}: time over one ${name} in NumPy`, most, ratio(row, product)));
  }

  const { small, large } = bench;
  await race(await timeOurs(bench, "optimize", small, OPTIMIZE), [slsqp, 20], [yand, 10], [highOrderPortfolios]);
  await race(await timeOurs(bench, "optimize", large, OPTIMIZE), [slsqp, 300], [yand, 30]);
  const wide = await timeOurs(bench, "optimize", bench.synthetic(1260, 5000), OPTIMIZE);
  await race(wide, [yand, 150]);
  await inProducts(wide, "multiply", "product Xw", 30);
  await race(await timeOurs(bench, "optimize, 2% cap", large, { ...OPTIMIZE, maxWeight: 0.02 }), [slsqp, 100]);

  await race(await timeOurs(bench, "tilt", small, TILT), [slsqp, 20], [highOrderPortfolios]);
  await race(await timeOurs(bench, "tilt", large, TILT), [slsqp, 100]);
  const wideTilt = await timeOurs(bench, "tilt", bench.synthetic(1260, 2000), TILT);
  await race(wideTilt);
  await inProducts(wideTilt, "gram", "product XᵀX", 100);
  return { measurements, targets };
};
