import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const app = fileURLToPath(new URL("..", import.meta.url));
export const bin = join(app, JSON.parse(readFileSync(join(app, "package.json"), "utf8")).bin.mvsk);
export const PRICES = "synthetic-prices.csv";

/** A folder with the sample in it, and the built command run there. Arguments are a list, or one text split at spaces. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "mvsk-cli-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const name of readdirSync(join(app, "sample"))) copyFileSync(join(app, "sample", name), join(folder, name));

  const place = { cwd: folder, encoding: "utf8", env: { ...process.env, NODE_PATH: "" } };
  const listOf = (args) => (Array.isArray(args) ? args : args.split(" "));
  function ended(code, stdout, stderr) {
    expect(stderr).not.toMatch(/^\s+at /m);
    return { code, stdout, stderr };
  }
  function mvsk(args, { input = "", file = bin } = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [file, ...listOf(args)], { ...place, input });
    return ended(status, stdout, stderr);
  }
  /** For tables of concurrent tests, whose time goes into starting Node.js. */
  function launch(args) {
    return new Promise((resolve) => {
      execFile(process.execPath, [bin, ...listOf(args)], place, (error, ...output) =>
        resolve([error ? error.code : 0, ...output]),
      );
    }).then((outcome) => ended(...outcome));
  }
  function json(args, options?) {
    const run = mvsk(`${args} --json`, options);
    expect(run.code, run.stderr).toBe(0);
    return JSON.parse(run.stdout);
  }
  function write(name, content) {
    writeFileSync(
      join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return name;
  }
  return { folder, mvsk, launch, json, write, read: (name) => readFileSync(join(folder, name), "utf8") };
}

const [header, ...rows] = readFileSync(join(app, "sample", PRICES), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const prices = rows.map((row) => row.slice(1).map(Number));

/** The sample, read without the command. */
export const sample = {
  assets: header.slice(1),
  dates: rows.slice(1).map(([date]) => date),
  lastPrices: prices.at(-1),
  returns: prices.slice(1).map((row, t) => row.map((price, i) => price / prices[t][i] - 1)),
  holdings: { ALFA: 0.2, CHARLIE: 0.15, DELTA: 0.1, FOXTROT: 0.15, GOLF: 0.1, HOTEL: 0.05, INDIA: 0.1, KILO: 0.15 },
};

export const sum = (values) => values.reduce((a, b) => a + b, 0);

export function expectNear(actual, expected, tolerance = 1e-7) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(tolerance);
}
