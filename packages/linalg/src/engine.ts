import type { Kernels } from "./kernels.ts";
import { plain } from "./plain.ts";
import { loadScratch } from "./scratch.ts";
import { simd } from "./simd.ts";

let chosen: Kernels | undefined;

/** The fastest kernels that this engine runs. They load at the first call, so that an import costs nothing. */
export function kernels(): Kernels {
  chosen ??= loadScratch() ? simd : plain;
  return chosen;
}
