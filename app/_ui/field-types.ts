// How each field type looks in pages. Plain data, so that a client component gets no parser with it.
import type { Messages } from "next-intl";
import type { FieldType, Format } from "@/lib/model/values/types";

type Hint = keyof Messages["records"]["value"]["hints"];

interface FieldTypeUi {
  /** `number_or_date` takes either language's spelling, and says how it read the value. */
  control: "line" | "lines" | "number_or_date" | "yes_no";
  /** What a record's form says under the control, by the field's format. */
  hints: Partial<Record<Format, Hint | null>> & { default: Hint | null };
  /** The placeholder of a condition's value. */
  placeholder: keyof Messages["search"]["advanced"]["examples"] | null;
  /** The keyboard that a phone shows for a condition's value. */
  inputMode: "decimal" | undefined;
  /** In a table it is aligned to the right. */
  numeric: boolean;
  /** Stored values that preview a format while the field has none of its own. */
  examples: readonly string[];
}

export const FIELD_TYPE_UI: Record<FieldType, FieldTypeUi> = {
  string: {
    control: "line",
    hints: { default: null },
    placeholder: "string",
    inputMode: undefined,
    numeric: false,
    examples: ["Košice"],
  },
  text: {
    control: "lines",
    hints: { default: null },
    placeholder: "string",
    inputMode: undefined,
    numeric: false,
    examples: ["Košice"],
  },
  integer: {
    control: "number_or_date",
    hints: { default: "integer", bytes: "bytes" },
    placeholder: "integer",
    inputMode: "decimal",
    numeric: true,
    examples: ["12345678", "1", "0"],
  },
  decimal: {
    control: "number_or_date",
    hints: { default: "decimal", percentage: "percentage" },
    placeholder: "decimal",
    inputMode: "decimal",
    numeric: true,
    examples: ["123456.789", "0.5"],
  },
  date: {
    control: "number_or_date",
    hints: { default: "date" },
    placeholder: "date",
    inputMode: undefined,
    numeric: false,
    examples: ["2009-10-15"],
  },
  datetime: {
    control: "number_or_date",
    hints: { default: "datetime" },
    placeholder: "datetime",
    inputMode: undefined,
    numeric: false,
    examples: ["2009-10-15T14:30:00"],
  },
  boolean: {
    control: "yes_no",
    hints: { default: null },
    placeholder: null,
    inputMode: undefined,
    numeric: false,
    examples: ["true", "false"],
  },
};
