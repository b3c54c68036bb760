import { panel } from "../charts/figure.ts";
import { bars } from "../charts/rows.ts";
import {
  count,
  decimal,
  type Format,
  finePercent,
  per,
  percent,
  plainPercent,
  signed,
  significant,
} from "../format.ts";
import { note, pairs, section, table } from "../layout/blocks.ts";
import { type Content, html } from "../layout/html.ts";
import { bySize, sum } from "../numbers.ts";
import type { Portfolio } from "./page.ts";

const CHARTED = 15;
const MOMENTS = [
  { key: "mean", label: "Mean", better: "higher" },
  { key: "variance", label: "Variance", better: "lower" },
  { key: "third", label: "Third moment", better: "higher" },
  { key: "fourth", label: "Fourth moment", better: "lower" },
] as const;

export function momentSection({ input, result: { moments } }: Portfolio): Content {
  const before = input.kind === "tilt" ? input.result.reference.moments : undefined;
  const targets = input.kind === "goal" ? input.result.targets : undefined;
  const rows = MOMENTS.map((moment, q) => ({
    ...moment,
    value: moments[moment.key],
    other: before?.[moment.key] ?? targets?.[q],
  }));
  return section(
    "Moments under the model",
    note([
      "The solver works on these central moments of one period's return. Skewness and kurtosis divide the last two by powers of the volatility, so they can worsen while the moments improve.",
      before &&
        " Each moment gains at least δ times its entry in the tilt's direction, which by default is the size of the reference's moment.",
    ]),
    table(rows, [
      { title: "Moment", cell: ({ label, better }) => html`${label}<small>${better} is better</small>` },
      { title: "Portfolio", cell: ({ value }) => significant(value) },
      (before || targets) && { title: before ? "Reference" : "Target", cell: ({ other }) => significant(other) },
      (before || targets) && {
        title: "Difference",
        cell: ({ value, other }) => signed(percent)(other ? (value - other) / Math.abs(other) : null),
      },
    ]),
  );
}

/** Contributions are scaled to add up to the headline figures, which are easier to read than moments near 10⁻⁷. */
export function contributionSection({ result, summary, unit, periodsPerYear = 1 }: Portfolio): Content {
  const { assets, contributions, moments } = result;
  const sizes = MOMENTS.map(({ key }) => sum(contributions[key].map(Math.abs)) || 1);
  const ranked = bySize(
    assets.map((_, i) => sum(MOMENTS.map(({ key }, q) => Math.abs(contributions[key][i]) / sizes[q]))),
  );
  const [shown, rest] = [ranked.slice(0, CHARTED), ranked.slice(CHARTED)];

  const rate = unit === "year" ? plainPercent : finePercent;

  function chart(title: string, parts: readonly number[], factor: number, format: Format): Content {
    const total = (indices: number[]): string => format(factor * sum(indices.map((i) => parts[i])));
    const others = rest.length > 0 ? `, with ${total(rest)} from ${count(rest.length, "other asset")}` : "";
    const rows = shown.map((i) => ({ name: assets[i], value: factor * parts[i] }));
    return panel(title, `Total ${total(ranked)}${others}`, bars(rows, format));
  }
  return (
    ranked.length > 0 &&
    section(
      "Contributions to each moment",
      note(
        "Each asset's part under the model, allowing for how it moves with the others. The parts add up to the total.",
      ),
      pairs(
        chart(`Mean return ${per(unit)}`, contributions.mean, periodsPerYear, rate),
        summary.skewness !== null && [
          chart(`Volatility ${per(unit)}`, contributions.variance, summary.volatility / moments.variance, rate),
          chart("Skewness", contributions.third, moments.variance ** -1.5, decimal),
          chart("Kurtosis", contributions.fourth, moments.variance ** -2, decimal),
        ],
      ),
    )
  );
}
