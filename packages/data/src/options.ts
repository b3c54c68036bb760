import { InputError } from "@mvsk/linalg";
import type { ReturnsOptions } from "./types.ts";
import { quote } from "./words.ts";

const CHOICES = [
  ["kind", "kind", ["prices", "returns"]],
  ["missing", "--missing", ["refuse", "drop-periods", "drop-assets", "fill", "keep"]],
  ["decimal", "--decimal", ["point", "comma"]],
  ["dateOrder", "--date-order", ["dmy", "mdy", "ymd"]],
] as const;

export function checkOptions(options: ReturnsOptions): void {
  for (const [key, flag, choices] of CHOICES) {
    const value = options[key];
    if (value !== undefined && !choices.some((choice) => choice === value)) {
      throw new InputError(`${flag} cannot be ${quote(String(value))}. Choose one of ${choices.join(", ")}.`);
    }
  }
  const { periodsPerYear = 1 } = options;
  if (!(Number.isFinite(periodsPerYear) && periodsPerYear > 0)) {
    throw new InputError("--periods-per-year must be a number above 0, such as 252 or 12.");
  }
  if (options.percent && options.kind === "prices") {
    throw new InputError("--percent is for returns, and cannot go with --prices. Remove one of them.");
  }
}
