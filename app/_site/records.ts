import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import { matchesTerm } from "@/lib/query/highlight";
import type { Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";

/**
 * The search terms to highlight in a field. There are none if the search did not cover that field.
 */
export function termsIn({ terms, searchedFields }: Plan, field: Field): readonly Term[] {
  return searchedFields.includes(field) ? terms.filter((term) => !term.excluded) : [];
}

export function hasHit(plan: Plan, record: DataRecord, field: Field): boolean {
  const value = record.values[field.identifier];
  return termsIn(plan, field).some((term) => value && matchesTerm(value, term));
}
