import { type SQL, sql } from "drizzle-orm";
import type { Field } from "@/lib/model/dataset";
import type { FieldType } from "@/lib/model/values/types";
import { column } from "./names";

/** One column of a download. */
export interface Column {
  name: string;
  type: FieldType;
  /** Over the dataset's table, and of the SQL type that `type` has there. */
  value: SQL;
}

export const RECORD_ID: Column = { name: "_record_id", type: "integer", value: sql`_record_id` };

export function fieldColumn(field: Field): Column {
  return { name: field.identifier, type: field.type, value: column(field) };
}
