// The SQL names and types of a dataset's table and columns, and small helpers for building SQL.

import { type SQL, sql } from "drizzle-orm";
import type { Dataset, Field } from "@/lib/model/dataset";
import type { FieldType } from "@/lib/model/values/types";
import { SQL_TYPES } from "./field-types";

/** PostgreSQL keeps these names for itself, even when they are quoted. */
const SYSTEM_COLUMNS = new Set(["xmin", "xmax", "cmin", "cmax", "ctid", "tableoid"]);

export function tableName(dataset: Pick<Dataset, "identifier">): SQL {
  return sql`${sql.identifier(`ds_${dataset.identifier}`)}`;
}

export function table(dataset: Pick<Dataset, "identifier">): SQL {
  return sql`datastore.${tableName(dataset)}`;
}

/**
 * The name of a dataset's index, sequence or function. It uses the id, so it is short and survives
 * a rename.
 */
export function objectName(dataset: Pick<Dataset, "id">, part: string): SQL {
  return sql`${sql.identifier(`of_${dataset.id}_${part}`)}`;
}

export function columnName(identifier: string): string {
  return SYSTEM_COLUMNS.has(identifier) ? `_field_${identifier}` : identifier;
}

export function column(field: Pick<Field, "identifier">): SQL {
  return sql`${sql.identifier(columnName(field.identifier))}`;
}

export function sqlType(type: FieldType): SQL {
  return sql.raw(SQL_TYPES[type].name);
}

/** Casts an expression of this type to text, in the format of a `Value`. */
export function asValue(expression: SQL, type: FieldType): SQL {
  return SQL_TYPES[type].toText(expression);
}

export function list(parts: SQL[]): SQL {
  return sql.join(parts, sql`, `);
}

/** An array as one parameter. Drizzle would otherwise make a parameter of each element. */
export function array(values: readonly unknown[], elementType: string): SQL {
  return sql`${sql.param(values)}::${sql.raw(elementType)}[]`;
}
