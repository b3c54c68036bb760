// Runs each config in api/formats, and compares what the command writes with the samples beside it.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mvsk, playground, read, readJson, root } from "./support.js";

const FORMATS = join(root, "api/formats");
/** A sample is named after its command. These need more than that command and their config. */
const ENDINGS = { "backtest-sweep": "--sweep risk-aversion=2,10", "optimize-infeasible": "|| test $? = 3" };
/** Two converged runs agree on a weight to this many decimals, whatever their way there. */
const DIGITS = 4;

/** Every field, with the type of its value. The values themselves move whenever an algorithm improves. */
function fieldsOf(value, path = "") {
  if (value === null || typeof value !== "object") return [`${path}: ${value === null ? null : typeof value}`];
  const inner = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set([`${path}: ${value.constructor.name}`, ...inner])].sort();
}

/** Passes if the text has the form of the sample. If not, it fails, or under `pnpm api` replaces the sample. */
async function expectForm(text, sample, formOf) {
  const kept = existsSync(sample) && String(formOf(read(sample))) === String(formOf(text));
  await expect(kept ? read(sample) : text).toMatchFileSnapshot(sample);
}

const names = readdirSync(FORMATS).flatMap((file) => file.match(/(.*)\.config\.json$/)?.[1] ?? []);

describe.each(names)("%s", (name) => {
  const [command] = name.split("-");
  const sample = (ending) => join(FORMATS, `${name}.${ending}`);

  test("the config opens, and the result has the same fields and columns", async () => {
    const folder = playground();
    const flags = `--config "${sample("config.json")}" --json ${command === "inspect" ? "" : "--out out.csv"}`;
    const json = await mvsk(`mvsk ${command} synthetic-prices.csv ${flags} ${ENDINGS[name] ?? ""}`, folder);
    await expectForm(json, sample("result.json"), (text) => fieldsOf(JSON.parse(text)));
    if (existsSync(join(folder, "out.csv")) || existsSync(sample("result.csv"))) {
      await expectForm(read(folder, "out.csv"), sample("result.csv"), (text) => text.split("\n")[0]);
    }
    // The config still means what it meant. `pnpm api` does not excuse a change here.
    const { status, weights } = existsSync(sample("result.json")) ? readJson(sample("result.json")) : JSON.parse(json);
    const meaning = status && { status, weights: weights.map((weight) => expect.closeTo(weight, DIGITS)) };
    expect(JSON.parse(json)).toMatchObject({ formatVersion: 1, ...meaning });
  });
});

test.each(["json", "csv"])("a saved result in %s opens as holdings", async (type) => {
  const saved = `--holdings "${FORMATS}/tilt.result.${type}"`;
  const { assets, weights } = readJson(FORMATS, "tilt.result.json");
  const stay = await mvsk(`mvsk optimize synthetic-prices.csv --assets ${assets} ${saved} --turnover 0 --json`);
  expect(JSON.parse(stay).weights).toEqual(weights.map((weight) => expect.closeTo(weight, DIGITS)));
});
