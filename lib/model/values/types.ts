export { FIELD_TYPES, type FieldType, FORMATS, type Format } from "@/db/terms";

/**
 * A stored value is always text, so that nothing is rounded or shifted on its way:
 * `-12`, `1184.150`, `2009-10-15`, `2009-10-15T14:30:00` (no zone, maybe a fraction), `true`.
 * An empty value is null, never the empty string.
 */
export type Value = string | null;
