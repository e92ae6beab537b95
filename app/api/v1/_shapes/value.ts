import { LosslessNumber } from "lossless-json";
import { z } from "zod";
import { parseValue } from "@/lib/model/values/parse";
import { type FieldType, isNumber, type Value } from "@/lib/model/values/types";

export type JsonValue = string | number | LosslessNumber | boolean | null;

export const valueShape: z.ZodType<JsonValue, JsonValue> = z
  .custom<JsonValue>(
    (value) => value === null || typeof value !== "object" || value instanceof LosslessNumber,
  )
  .meta({ id: "Value", type: ["string", "number", "boolean", "null"] });

export function valueJson(type: FieldType, value: Value | undefined): JsonValue {
  if (value === null || value === undefined) return null;
  if (type === "boolean") return value === "true";
  return isNumber(type) ? new LosslessNumber(value) : value;
}

/**
 * Like `valueJson`, but a value that predates a change of the field's type and no longer fits stays
 * text.
 */
export function valueJsonIfFits(type: FieldType, value: Value): JsonValue {
  const parsed = parseValue(type, value ?? "");
  return "value" in parsed && parsed.value === value ? valueJson(type, value) : value;
}

/**
 * Converts a JSON value of a request to the text that lib parses, keeping every digit that was
 * sent.
 */
export function valueText(value: JsonValue): Value {
  return value === null ? null : value.toString();
}
