import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { mostDecimalPlaces, mostWholeDigits, type Snapshot } from "@/lib/datastore/read";
import type { Column } from "@/lib/datastore/sql";
import type { FieldType, Value } from "@/lib/model/values/types";
import { epochDays, epochMicroseconds } from "./epoch";
import type { ExportFormat } from "./format";

/** Row groups are kept this small, because encoding one blocks the event loop. */
const GROUP_CHARACTERS = 2_000_000;
const DIGITS_IN_64_BITS = 18;
const DIGITS_IN_128_BITS = 38;

interface Encoding {
  element: Omit<SchemaElement, "name">;
  convert(value: string): unknown;
}

const TEXT: Encoding = {
  element: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } },
  convert: String,
};

/** A function chooses the encoding from the most digits that the column has before and after the point. */
const ENCODINGS: Record<FieldType, Encoding | typeof decimalEncoding> = {
  string: TEXT,
  text: TEXT,
  integer: { element: { type: "INT64" }, convert: BigInt },
  decimal: decimalEncoding,
  boolean: { element: { type: "BOOLEAN" }, convert: (value) => value === "true" },
  date: {
    element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
    convert: epochDays,
  },
  datetime: {
    element: {
      type: "INT64",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" },
    },
    convert: epochMicroseconds,
  },
};

/**
 * A Parquet decimal has one scale for its whole column, and readers support at most 38 digits. A
 * longer one is written as text.
 */
function decimalEncoding(wholeDigits: number, scale: number): Encoding {
  if (wholeDigits + scale > DIGITS_IN_128_BITS) return TEXT;
  const small = wholeDigits + scale <= DIGITS_IN_64_BITS;
  const precision = small ? DIGITS_IN_64_BITS : DIGITS_IN_128_BITS;
  return {
    element: {
      ...(small ? { type: "INT64" } : { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 }),
      converted_type: "DECIMAL",
      logical_type: { type: "DECIMAL", precision, scale },
      precision,
      scale,
    },
    convert(value) {
      const [whole, fraction = ""] = value.split(".");
      return BigInt(whole + fraction.padEnd(scale, "0"));
    },
  };
}

async function withEncodings(
  snapshot: Snapshot,
  columns: readonly Column[],
): Promise<(Encoding & Column)[]> {
  const measured = columns.filter(({ type }) => typeof ENCODINGS[type] === "function");
  const sizes = await snapshot.measure(
    measured.flatMap((column) => [mostWholeDigits(column), mostDecimalPlaces(column)]),
  );
  return columns.map((column) => {
    const encoding = ENCODINGS[column.type];
    if (typeof encoding !== "function") return { ...column, ...encoding };
    const [wholeDigits = 0, scale = 0] = sizes.slice(2 * measured.indexOf(column));
    return { ...column, ...encoding(wholeDigits, scale) };
  });
}

async function* rowGroups(batches: AsyncIterable<Value[][]>): AsyncGenerator<Value[][]> {
  let group: Value[][] = [];
  let characters = 0;
  for await (const rows of batches) {
    for (const row of rows) {
      group.push(row);
      for (const value of row) characters += (value?.length ?? 0) + 1;
    }
    if (characters < GROUP_CHARACTERS) continue;
    yield group;
    group = [];
    characters = 0;
  }
  if (group.length > 0) yield group;
}

function takeBytes(writer: ByteWriter): Uint8Array {
  const bytes = writer.getBytes().slice();
  writer.index = 0;
  return bytes;
}

async function* write(snapshot: Snapshot, plain: readonly Column[]): AsyncGenerator<Uint8Array> {
  const columns = await withEncodings(snapshot, plain);
  const schema: SchemaElement[] = [
    { name: "root", num_children: columns.length },
    ...columns.map(({ name, element }) => ({
      name,
      repetition_type: "OPTIONAL" as const,
      ...element,
    })),
  ];
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema });
  for await (const rows of rowGroups(snapshot.rows(columns))) {
    const columnData = columns.map(({ name, element, convert }, index) => ({
      name,
      // No statistics for texts, because the writer would keep each group's least and greatest
      // value in memory until the end, however long they are.
      statistics: element !== TEXT.element,
      data: rows.map(({ [index]: value = null }) => (value === null ? null : convert(value))),
    }));
    await file.write({ columnData, rowGroupSize: rows.length });
    yield takeBytes(writer);
  }
  await file.finish();
  yield takeBytes(writer);
}

export const parquet: ExportFormat = {
  name: "Parquet",
  mediaType: "application/vnd.apache.parquet",
  euFileType: "PARQUET",
  writer: (columns) => (snapshot) => write(snapshot, columns),
};
