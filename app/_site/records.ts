import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import { matchesTerm } from "@/lib/query/highlight";
import type { Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";

/** What to highlight in a field: nothing, unless the search looked there. */
export function termsIn({ terms, searchedFields }: Plan, field: Field): readonly Term[] {
  return searchedFields.includes(field) ? terms.filter((term) => !term.excluded) : [];
}

export function hasHit(plan: Plan, record: DataRecord, field: Field): boolean {
  const value = record.values[field.identifier];
  return termsIn(plan, field).some((term) => value && matchesTerm(value, term));
}
