import { hasHit, termsIn } from "@/app/_site/records";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Term } from "@/lib/query/search-text";
import type { Listing } from "@/lib/records/read/list";

/**
 * Numbers are right-aligned, short values stay on one line, and longer ones wrap up to three lines.
 */
export type ColumnStyle = "numeric" | "short" | "medium" | "long";

export interface Column {
  field: Field;
  terms: readonly Term[];
  columnStyle: ColumnStyle;
}

const LONGEST = { shortPhrase: 16, short: 24, medium: 48 };
const QUANTITIES = ["number", "currency", "percentage", "bytes"];

function columnStyleOf({ identifier, type, format }: Field, { records }: Listing): ColumnStyle {
  if (FIELD_TYPE_UI[type].numeric && format !== "flag" && format !== "text") return "numeric";
  const texts = records.map(({ values }) => values[identifier] ?? "");
  const longest = Math.max(...texts.map((text) => text.length));
  // Text with spaces can wrap well, so it counts as short only up to a lower limit than a code
  // does.
  const short = texts.some((text) => text.includes(" ")) ? LONGEST.shortPhrase : LONGEST.short;
  if (fieldType(type).canBeLarge && longest > short)
    return longest > LONGEST.medium ? "long" : "medium";
  return QUANTITIES.includes(format) ? "numeric" : "short";
}

/**
 * The table's columns: the fields marked for the listing, and any other field that the query sorts
 * by, filters by or has a hit in.
 */
export function columnsOf(listing: Listing): Column[] {
  const { plan, records } = listing;
  const explains = (field: Field) =>
    plan.order.field === field ||
    plan.conditions.some((condition) => condition.field === field) ||
    records.some((record) => hasHit(plan, record, field));
  return plan.view.fields
    .filter((field) => field.inListing || explains(field))
    .map((field) => ({
      field,
      terms: termsIn(plan, field),
      columnStyle: columnStyleOf(field, listing),
    }));
}
