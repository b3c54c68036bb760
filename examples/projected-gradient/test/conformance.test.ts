import { methodChecks } from "@mvsk/portfolio/conformance";
import { test } from "vitest";
import projectedGradient from "../src/index.ts";

for (const { name, run } of methodChecks(projectedGradient)) test(name, run);
