import { conformanceChecks } from "@mvsk/solver/conformance";
import { createGlpk } from "@mvsk/solver-glpk";
import { describe, expect, test, vi } from "vitest";

// Before loading, since Emscripten binds the console as it starts.
const printers = ["log", "warn", "error"].map((method) => vi.spyOn(console, method));
const solver = await createGlpk();

describe("conforms to 1e-9, in silence", () => {
  for (const { name, run } of conformanceChecks(solver, { tolerance: 1e-9 })) {
    test(name, () => {
      run();
      for (const printer of printers) expect(printer).not.toHaveBeenCalled();
    });
  }
});
