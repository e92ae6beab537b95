import type { DatasetView } from "@/lib/access/view";
import type { Field } from "@/lib/dictionary/types";
import { matchesTerm } from "@/lib/query/highlight";
import type { Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";
import type { DataRecord } from "@/lib/records/types";

/** The field whose value names a record: the first line of plain text in the listing. */
export function namingField({ fields }: DatasetView): Field | undefined {
  return fields.find(
    ({ type, format, inListing, inDetail }) =>
      inListing && inDetail && type === "string" && (format === "default" || format === "text"),
  );
}

export function recordName(view: DatasetView, record: DataRecord): string | undefined {
  const field = namingField(view);
  return (field && record.values[field.identifier]) ?? undefined;
}

/** What to highlight in a field: nothing, unless the search looked there. */
export function termsIn({ terms, searchedFields }: Plan, field: Field): readonly Term[] {
  return searchedFields.includes(field) ? terms.filter((term) => !term.excluded) : [];
}

export function hasHit(plan: Plan, record: DataRecord, field: Field): boolean {
  const value = record.values[field.identifier];
  return termsIn(plan, field).some((term) => value && matchesTerm(value, term));
}
