// What a field type says about itself. Nothing here is optional, so that a new type gets no answer
// by default. When a caller needs to tell types apart in a new way, add a property.
import type { FieldType, Format } from "@/db/terms";
import type { Locale } from "@/lib/base/i18n/texts";
import type { Parsed, Spelling } from "../notation/spelling";

/** The operators of conditions, by their names in URLs. */
export type Operator =
  | "contains"
  | "not_contains"
  | "begins"
  | "ends"
  | "matches"
  | "gt"
  | "gte"
  | "lt"
  | "lte"
  | "eq"
  | "ne"
  | "last_days"
  | "last_weeks"
  | "last_months"
  | "set";

/** What a value is in JSON. For any but a string, the stored text must be valid JSON as it is. */
export type JsonType = "string" | "number" | "boolean";

interface Parsing {
  /** The value to store for a text, which is trimmed and not empty. */
  parse(text: string, spelling: Spelling): Parsed;
  /** It is written as a number, so reading it needs a decimal mark. */
  usesDecimalMark: boolean;
  /** It is written as a date, so reading it needs the order of day, month and year. */
  usesDateOrder: boolean;
  /** An import reads a cell such as `-`, `x` or `N/A` as empty, where it would otherwise refuse it. */
  emptiesPlaceholders: boolean;
  /** What a value becomes when its field changes to a quantity. Null parses the stored text. */
  toNumber: ((value: string) => string) | null;
}

interface Display {
  /** A stored value in the format `default`. */
  display(value: string, locale: Locale): string;
  /** A stored value in a form's control. Parsed in that language, it is the same value again. */
  toInput(value: string, locale: Locale): string;
  /** The display formats that suit it. */
  formats: readonly Format[];
}

interface Values {
  /**
   * Any characters make a value. So it sorts by an alphabet, compares without invisible
   * characters, and is escaped in CSV where it looks like a formula.
   */
  isFreeText: boolean;
  isMultiline: boolean;
  /** A value is typically a name or a code, which can title a record or be looked for elsewhere. */
  holdsNames: boolean;
  /** A value can take many kilobytes, so batches and spreadsheet cells count its size. */
  canBeLarge: boolean;
  /** It can have a unit, and it equals the same number in a field of another type. */
  isQuantity: boolean;
  /** It has decimal places. Zeros at their end are kept, though `1.50` equals `1.5`. */
  hasFraction: boolean;
  /** A value falls on a calendar day, so it is before or after another, and in a month and a year. */
  isChronological: boolean;
  /** It has a time of day, stored in UTC if it came with an offset. */
  hasTime: boolean;
  /** For a type with only two values, gives the other one. */
  opposite: ((value: string) => string) | null;
}

interface Searching {
  operators: readonly Operator[];
  /** The types as which a condition's value is parsed. The first that fits is taken. */
  conditionTypes(text: string): readonly FieldType[];
  /** The words of its stored text go into the word lists. Changing this needs them rebuilt. */
  hasSearchWords: boolean;
  /** Equal values have equal words, and few others share them, so the word lists can find a value. */
  isFoundByWords: boolean;
}

interface Exchange {
  json: JsonType;
  /** Its field descriptor in a Frictionless Table Schema. */
  tableSchema: { type: string; format?: string };
  /** Its name in CKAN's datastore. */
  ckanType: string;
  /** In the classic API's XML: the `type` attribute, if any, and what follows the value. */
  railsXml: { type: string | null; suffix: string };
}

interface Abilities {
  canSort: boolean;
  /** Records can be counted by its values, in a chart, a facet or a profile. */
  canGroup: boolean;
  /** It has a sum and an average. */
  canSum: boolean;
  /** It can identify a record: in an import's key, and at either end of a reference. */
  canBeKey: boolean;
  /** Its values lie on a scale, so they have a least, a greatest and a histogram. */
  hasRange: boolean;
  /** A page offers it as a facet unasked, if it has few distinct values. */
  suggestsFacet: boolean;
}

export type FieldTypeDefinition = Readonly<
  Parsing & Display & Values & Searching & Exchange & Abilities
>;
