import type { Reading, ReturnsTable } from "@mvsk/data";
import { deliver } from "../deliver.ts";
import { EXIT } from "../exit.ts";
import { describeData } from "../print/describe.ts";
import { fixed, percent, precise } from "../print/format.ts";
import { facts, longTable } from "../print/table.ts";
import type { Session } from "../session.ts";

const MOST_FILES = 5;
const MOST_ASSETS = 50;

/** What shows at a glance whether a column was read as meant. */
interface Column {
  readonly missing: number;
  readonly first: number | null;
  readonly last: number | null;
  readonly lowest: number | null;
  readonly highest: number | null;
  readonly lastPrice: number | null;
}

/** Shows how the files were understood. */
export async function inspect(session: Session): Promise<number> {
  const { table } = session;
  const { assets, readings, notes, periodsPerYear } = table;
  const columns = assets.map((_, i) => columnOf(table, i));
  const rows = columns.map(({ missing, first, last, lowest, highest, lastPrice }, i) => [
    assets[i],
    fixed(missing, 0),
    ...[first, last, lowest, highest].map((value) => percent(value)),
    precise(lastPrice, 8),
  ]);
  await deliver(session, {
    result: { assets, columns, readings, notes },
    lines: () => [
      ...readings.slice(0, MOST_FILES).flatMap((reading) => [...readingFacts(reading), ""]),
      ...(readings.length > MOST_FILES ? [`and ${readings.length - MOST_FILES} more, which --json lists`, ""] : []),
      ...facts([
        ["Data", describeData(table)],
        ["Periods per year", periodsPerYear ? precise(periodsPerYear) : "unknown"],
      ]),
      ...longTable(
        "Returns",
        [["Asset", "Missing", "First", "Last", "Lowest", "Highest", "Last price"], ...rows],
        MOST_ASSETS,
      ),
    ],
  });
  return EXIT.usable;
}

function readingFacts(reading: Reading): string[] {
  const { name, format, compression, encoding, separator, sheet, tables, table, layout, range, field } = reading;
  const rows = Object.entries({
    File: name,
    Format: [format, compression, encoding].filter(Boolean).join(", "),
    Separator: separator && JSON.stringify(separator),
    Sheet: sheet,
    Table: tables && `${table} of ${tables.length}: ${tables.map((title) => JSON.stringify(title)).join(", ")}`,
    Layout: `${layout}, ${range}`,
    Field: field,
    Dates: reading.dates ?? "none",
    "Decimal mark": reading.decimal,
  });
  return facts(rows.filter((row): row is [string, string] => row[1] !== undefined));
}

function columnOf({ returns: { rows, columns, data }, lastPrices }: ReturnsTable, asset: number): Column {
  const present = Float64Array.from({ length: rows }, (_, t) => data[t * columns + asset]).filter(Number.isFinite);
  const sorted = present.toSorted();
  return {
    missing: rows - present.length,
    first: present.at(0) ?? null,
    last: present.at(-1) ?? null,
    lowest: sorted.at(0) ?? null,
    highest: sorted.at(-1) ?? null,
    lastPrice: lastPrices?.[asset] || null,
  };
}
