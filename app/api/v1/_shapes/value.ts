import { LosslessNumber } from "lossless-json";
import { z } from "zod";
import { fieldType, type JsonType } from "@/lib/model/field-types";
import { parseValue } from "@/lib/model/values/parse";
import type { FieldType, Value } from "@/lib/model/values/types";

export type JsonValue = string | number | LosslessNumber | boolean | null;

interface JsonForm {
  write(value: string): JsonValue;
  /** Whether a value in a request has this form. */
  matches(given: unknown): boolean;
}

const JSON_FORMS: Record<JsonType, JsonForm> = {
  string: { write: (value) => value, matches: (given) => typeof given === "string" },
  number: {
    write: (value) => new LosslessNumber(value),
    matches: (given) => typeof given === "number" || given instanceof LosslessNumber,
  },
  boolean: { write: (value) => value === "true", matches: (given) => typeof given === "boolean" },
};
const FORMS = Object.values(JSON_FORMS);

export const valueShape: z.ZodType<JsonValue, JsonValue> = z
  .custom<JsonValue>(
    (value) => value === null || value === undefined || FORMS.some((form) => form.matches(value)),
  )
  .meta({ id: "Value", type: [...Object.keys(JSON_FORMS), "null"] });

export function valueJson(type: FieldType, value: Value | undefined): JsonValue {
  if (value === null || value === undefined) return null;
  return JSON_FORMS[fieldType(type).json].write(value);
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
