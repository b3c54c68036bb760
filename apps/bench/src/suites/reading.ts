import assert from "node:assert";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Dataset, priceCsv, readDataset, synthetic } from "../datasets.ts";
import { probe } from "../external.ts";
import type { Bench, Measurement, Suite } from "../suite.ts";
import { timed } from "../timing.ts";
import { tenfold } from "./growth.ts";

/** Prices of six digits give returns to within this. */
const ROUNDED = 2e-5;

/** The user's file, or one of synthetic prices, which the next call replaces. */
export function fileOf(bench: Bench, { path, returns }: Dataset): string {
  if (path) return path;
  const file = join(bench.scratch, "prices.csv");
  writeFileSync(file, priceCsv(returns));
  return file;
}

/** From a file on disk to a table of returns, at the size of the large file and at ten times that. */
export const reading: Suite = async (bench) => {
  async function measure(data: Dataset): Promise<Measurement> {
    const [job, file] = [`read ${data.label}`, fileOf(bench, data)];
    const { timing, value } = await timed(bench.rule, () => readDataset(file));
    const same = data.returns.data.every((x, k) => Math.abs(x - value.returns.data[k]) <= ROUNDED);
    assert(same, `${job}: the file did not read back as written.`);
    const note = `a file of ${(statSync(file).size / 1e6).toFixed(1)} MB`;
    return { job, by: "mvsk", ...timing, bytes: probe("read", { file }), note };
  }

  const { rows, columns } = bench.large.returns;
  const own = bench.large.path ? [await measure(bench.large)] : [];
  const base = await measure(synthetic(rows, columns));
  const grown = [await measure(synthetic(rows, 10 * columns)), await measure(synthetic(10 * rows, columns))];
  return { measurements: [...own, base, ...grown], targets: grown.flatMap((row) => tenfold(base, row)) };
};
