import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { readSources, writeOutput } from "../src/node.ts";
import { refusal } from "./helpers.ts";

let folder = "";
const at = (name) => join(folder, name);

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "mvsk-"));
  writeFileSync(at("in.csv"), "input");
});
afterEach(() => rmSync(folder, { recursive: true }));

test("reads files, and explains what it cannot read", async () => {
  expect(await readSources([at("in.csv")])).toEqual([{ name: at("in.csv"), bytes: Buffer.from("input") }]);
  expect(await refusal(readSources([at("none.csv")]))).toContain("no such file");
  expect(await refusal(readSources([folder]))).toContain("it is a folder");
  truncateSync(at("in.csv"), 2 ** 31);
  expect(await refusal(readSources([at("in.csv")]))).toContain("past the limit");
});

test("never writes over an input, under any name", async () => {
  symlinkSync(at("in.csv"), at("soft.csv"));
  linkSync(at("in.csv"), at("hard.csv"));
  for (const name of ["in.csv", "soft.csv", "hard.csv"]) {
    expect(await refusal(writeOutput(at(name), "output", [at("in.csv")]))).toContain("it is the input");
  }
  expect(readFileSync(at("in.csv"), "utf8")).toBe("input");
});

test("replaces a file through its link, and keeps its permissions", async () => {
  chmodSync(at("in.csv"), 0o600);
  symlinkSync(at("in.csv"), at("soft.csv"));
  await writeOutput(at("soft.csv"), "output", []);
  expect([
    readFileSync(at("in.csv"), "utf8"),
    statSync(at("in.csv")).mode & 0o777,
    lstatSync(at("soft.csv")).isSymbolicLink(),
  ]).toEqual(["output", 0o600, true]);
});

test("a write that fails leaves everything as it was", async () => {
  expect(await refusal(writeOutput(at("none/out.csv"), "output", []))).toContain("no such file or folder");
  expect(await refusal(writeOutput(folder, "output", []))).toContain("it is a folder");
  await expect(writeOutput(at("in.csv"), null, [])).rejects.toThrow();
  expect([readdirSync(folder), readFileSync(at("in.csv"), "utf8")]).toEqual([["in.csv"], "input"]);
});
