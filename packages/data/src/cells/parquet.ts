import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { orDamaged } from "../bytes/damage.ts";
import { checkLimit } from "../limits.ts";
import type { Source } from "../types.ts";
import { type Cell, gridSheet, type Sheet, toCell } from "./sheet.ts";

/** What pandas calls an index that has no name. It stores it after the other columns. */
const PANDAS_INDEX = /^__index_level_\d+__$/;

export function parquetSheet({ name, bytes }: Source): Promise<Sheet> {
  return orDamaged(name, "Parquet", async () => {
    const file = new Uint8Array(bytes).buffer;
    // The search for map data does not end on some damaged schemas.
    const metadata = parquetMetadata(file, { geoparquet: false });
    const fields = parquetSchema(metadata).children.map((child) => child.element.name);
    const names = fields.toSorted((a, b) => Number(PANDAS_INDEX.test(b)) - Number(PANDAS_INDEX.test(a)));
    const rows = Number(metadata.num_rows);
    checkSizes(name, metadata, names.length);
    const chunks = new Map<string, { start: number; values: ArrayLike<unknown> }[]>(names.map((key) => [key, []]));
    await parquetRead({
      file,
      metadata,
      compressors,
      onChunk: ({ columnName, columnData, rowStart }) =>
        chunks.get(columnName)?.push({ start: rowStart, values: compact(columnData) }),
    });
    const columns = [...chunks.values()].map((parts) => parts.sort((a, b) => a.start - b.start));
    if (columns.some((parts) => parts.reduce((sum, part) => sum + part.values.length, 0) !== rows)) {
      throw new Error("a column is incomplete");
    }
    const at = (row: number, column: number): Cell => {
      if (row === 0) return PANDAS_INDEX.test(names[column]) ? "" : toCell(names[column]);
      const chunk = columns[column].findLast(({ start }) => start < row);
      return toCell(chunk?.values[row - 1 - chunk.start]);
    };
    return gridSheet(name, rows + 1, columns.length, at, (row) => (row === 0 ? "the header" : `row ${row}`));
  });
}

function checkSizes(name: string, { num_rows: rows, row_groups: groups }: FileMetaData, columns: number): void {
  checkLimit(name, "lines", Number(rows));
  checkLimit(name, "cells", Number(rows) * columns);
  const parts = groups.flatMap((group) => group.columns.map((column) => column.meta_data));
  checkLimit(
    name,
    "cells",
    parts.reduce((sum, part) => sum + Number(part?.num_values ?? 0), 0),
  );
  const unpacked = parts.reduce((sum, part) => sum + Number(part?.total_uncompressed_size ?? 0), 0);
  checkLimit(`${name}, unpacked,`, "bytes", unpacked);
}

/** Numbers with nulls among them come boxed, at three times the memory. */
function compact(values: ArrayLike<unknown>): ArrayLike<unknown> {
  if (!Array.isArray(values) || !values.every((value) => typeof value === "number" || value === null)) return values;
  return Float64Array.from(values, (value) => value ?? Number.NaN);
}
