import { conformanceChecks } from "@mvsk/solver/conformance";
import { test } from "vitest";
import { dense } from "../src/index.ts";

for (const { name, run } of conformanceChecks(dense)) test(name, run);
