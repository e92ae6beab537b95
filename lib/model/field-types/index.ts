// The field types. Callers ask `fieldType(field.type)` what a type can do, and never compare its name.
// Importing this brings every parser along, so client components use app/_ui/field-types.ts if they can.
import type { FieldType } from "@/db/terms";
import { boolean } from "./boolean";
import { date } from "./date";
import { datetime } from "./datetime";
import { decimal } from "./decimal";
import type { FieldTypeDefinition } from "./definition";
import { integer } from "./integer";
import { string } from "./string";
import { text } from "./text";

export type { FieldTypeDefinition, JsonType, Operator } from "./definition";

const DEFINITIONS: Record<FieldType, FieldTypeDefinition> = {
  string,
  text,
  integer,
  decimal,
  date,
  datetime,
  boolean,
};

export function fieldType(type: FieldType): FieldTypeDefinition {
  return DEFINITIONS[type];
}
