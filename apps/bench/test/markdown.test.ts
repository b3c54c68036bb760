import { expect, it } from "vitest";
import { formatFindings } from "../src/markdown.ts";
import { atLeast, atMost, ratio } from "../src/suite.ts";

it("gives each target a verdict, and none to a peer that was not run", () => {
  const ours = { job: "a|b", by: "mvsk", seconds: 0.002 };
  const targets = [
    atLeast("fast", 10, ratio({ seconds: 0.03 }, ours)),
    atMost("short", 1, 1.5, " s"),
    atLeast("absent", 10, ratio({}, ours)),
  ];
  const lines = formatFindings("suite", { measurements: [ours], targets }, false).split("\n");
  expect(lines).toContain("| a\\|b | mvsk | 2 ms |");
  expect(lines.slice(-3)).toEqual([
    "| fast | at least 10× | 15× | met |",
    "| short | at most 1 s | 1.5 s | missed |",
    "| absent | at least 10× | | not run |",
  ]);
});
