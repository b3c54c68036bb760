import { createClarabel } from "@mvsk/solver-clarabel";
import { expect, test, vi } from "vitest";

// The first instance always gets a row count that does not match b, which makes Rust panic.
vi.mock("../src/generated/clarabel.ts", async (original) => {
  const real = await original();
  const instantiate = vi.fn(real.instantiate).mockImplementationOnce((module) => {
    const solve = real.instantiate(module);
    return (...inputs) => solve(...inputs.with(9, 99));
  });
  return { ...real, instantiate };
});

test("replaces an instance that has trapped", async () => {
  const solver = await createClarabel();
  const [linear, lower, upper] = [-1, 0, 2].map((value) => Float64Array.of(value));
  expect(solver.solve({ objective: { linear }, constraints: [], lower, upper })).toMatchObject({
    status: "optimal",
    objective: -2,
  });
});
