import { fieldType } from "../field-types";
import type { FieldType, Value } from "./types";

/** Writes a column's values as JSON text. Numbers go out as stored, so they keep all their digits. */
export function jsonWriterOf(type: FieldType): (value: Value) => string {
  return fieldType(type).json === "string" ? JSON.stringify : String;
}
