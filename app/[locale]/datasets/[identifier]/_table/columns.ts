import { hasHit, termsIn } from "@/app/_site/records";
import type { Field } from "@/lib/dictionary/types";
import type { Term } from "@/lib/query/search-text";
import type { Listing } from "@/lib/records/list";
import { isNumber, isText } from "@/lib/values/types";

export interface Column {
  field: Field;
  terms: readonly Term[];
  /** Figures stand to the right, short values stay on one line, and long ones are clamped. */
  look: "numeric" | "short" | "long";
}

const LONGEST_LINE = 28;
const QUANTITIES = ["number", "currency", "percentage", "bytes"];

function lookOf({ identifier, type, format }: Field, { records }: Listing): Column["look"] {
  if (isNumber(type) && format !== "flag" && format !== "text") return "numeric";
  const long = records.some(({ values }) => (values[identifier]?.length ?? 0) > LONGEST_LINE);
  if (long && isText(type)) return "long";
  return QUANTITIES.includes(format) ? "numeric" : "short";
}

/** The fields of the listing, and any other that explains why these records are here. */
export function columnsOf(listing: Listing): Column[] {
  const { plan, records } = listing;
  const explains = (field: Field) =>
    plan.order.field === field ||
    plan.conditions.some((condition) => condition.field === field) ||
    records.some((record) => hasHit(plan, record, field));
  return plan.view.fields
    .filter((field) => field.inListing || explains(field))
    .map((field) => ({ field, terms: termsIn(plan, field), look: lookOf(field, listing) }));
}
