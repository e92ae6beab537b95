import { LosslessNumber } from "lossless-json";
import { z } from "zod";
import { fieldType, type JsonType } from "@/lib/model/field-types";
import { parseValue } from "@/lib/model/values/parse";
import type { FieldType, Value } from "@/lib/model/values/types";

export type JsonValue = string | number | LosslessNumber | boolean | null;

const TO_JSON: Record<JsonType, (value: string) => JsonValue> = {
  string: (value) => value,
  number: (value) => new LosslessNumber(value),
  boolean: (value) => value === "true",
};

export const valueShape: z.ZodType<JsonValue, JsonValue> = z
  .custom<JsonValue>(
    (value) => value === null || typeof value !== "object" || value instanceof LosslessNumber,
  )
  .meta({ id: "Value", type: [...Object.keys(TO_JSON), "null"] });

export function valueJson(type: FieldType, value: Value | undefined): JsonValue {
  if (value === null || value === undefined) return null;
  return TO_JSON[fieldType(type).json](value);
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
  if (value === null) return null;
  return typeof value === "object" ? value.value : String(value);
}
