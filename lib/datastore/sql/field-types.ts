// What each field type is in PostgreSQL.
import { type SQL, sql } from "drizzle-orm";
import { FIELD_TYPES, type FieldType } from "@/lib/model/values/types";

interface SqlType {
  /** The type of its column. */
  name: string;
  /** The same type's name in `pg_catalog`, to which a derived field's result is cast. */
  catalogName: string;
  /** The types, with their fixed ids, that become this one in an expression or a staging table. */
  standsFor: Readonly<Record<string, number>>;
  /** Makes the text of a `Value`. */
  toText(value: SQL): SQL;
  /** Whether COPY writes the column as the text of a `Value` by itself. */
  copiesAsValue: boolean;
  /** Gives equal values one spelling. */
  normalized(value: SQL): SQL;
  hasMinMax: boolean;
  /** A value may be too large for an entry of its sort index. */
  mayOverflowIndex: boolean;
  /** The type of a histogram's edges, if the field type has a range. */
  binEdges: string;
  /** Which of PostgreSQL's special rules for operators and casts an expression must follow. */
  operand: "whole_number" | "day" | "truth_value" | "other";
}

const asItIs = (value: SQL): SQL => value;
const castToText = (value: SQL): SQL => sql`(${value})::text`;

const TEXT: SqlType = {
  name: "text",
  catalogName: "text",
  standsFor: {},
  toText: castToText,
  copiesAsValue: true,
  normalized: asItIs,
  hasMinMax: true,
  // `sortParts` indexes only the beginning of a long text.
  mayOverflowIndex: false,
  binEdges: "text",
  operand: "other",
};

export const SQL_TYPES: Record<FieldType, SqlType> = {
  string: TEXT,
  text: TEXT,
  integer: {
    name: "bigint",
    catalogName: "int8",
    standsFor: { int2: 21, int4: 23, int8: 20 },
    toText: castToText,
    copiesAsValue: true,
    normalized: asItIs,
    hasMinMax: true,
    mayOverflowIndex: false,
    // A round edge can lie beyond what 64 bits hold.
    binEdges: "numeric",
    operand: "whole_number",
  },
  decimal: {
    name: "numeric",
    catalogName: "numeric",
    standsFor: { numeric: 1700, float4: 700, float8: 701 },
    toText: castToText,
    copiesAsValue: true,
    normalized: (value) => sql`trim_scale(${value})`,
    hasMinMax: true,
    mayOverflowIndex: true,
    binEdges: "numeric",
    operand: "other",
  },
  date: {
    name: "date",
    catalogName: "date",
    standsFor: { date: 1082 },
    toText: castToText,
    copiesAsValue: true,
    normalized: asItIs,
    hasMinMax: true,
    mayOverflowIndex: false,
    binEdges: "date",
    operand: "day",
  },
  datetime: {
    name: "timestamp",
    catalogName: "timestamp",
    standsFor: { timestamp: 1114, timestamptz: 1184 },
    toText: (value) => sql`replace((${value})::text, ' ', 'T')`,
    copiesAsValue: false,
    normalized: asItIs,
    hasMinMax: true,
    mayOverflowIndex: false,
    binEdges: "timestamp",
    operand: "other",
  },
  boolean: {
    name: "boolean",
    catalogName: "bool",
    standsFor: { bool: 16 },
    toText: castToText,
    // COPY writes `t` and `f`.
    copiesAsValue: false,
    normalized: asItIs,
    hasMinMax: false,
    mayOverflowIndex: false,
    binEdges: "boolean",
    operand: "truth_value",
  },
};

/** The field type for a PostgreSQL type, given by its catalog name or id. None means text. */
export function fieldTypeFor(nameOrId: string | number): FieldType | undefined {
  return FIELD_TYPES.find((type) =>
    Object.entries(SQL_TYPES[type].standsFor).flat().includes(nameOrId),
  );
}

/** A field type that is stored in a column of this type, as `regtype` prints it. */
export function fieldTypeStoredAs(columnType: string | undefined): FieldType | undefined {
  const name = columnType?.replace(" without time zone", "");
  return FIELD_TYPES.find((type) => SQL_TYPES[type].name === name);
}
