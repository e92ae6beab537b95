// A saved search names its fields by id, so that it follows a rename and never moves to another field.

import { isRefusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import { type Plan, planQuery } from "@/lib/query/plan";
import {
  parseRecordQuery,
  type RecordQuery,
  selectionOf,
  toSearchParams,
} from "@/lib/query/record-query";

export interface SavedSearch {
  query: RecordQuery;
  plan: Plan;
}

/** Whether the query narrows the records. Sorting alone does not count. */
export function isSearch(query: RecordQuery): boolean {
  return toSearchParams({ ...selectionOf(query), sort: undefined }).size > 0;
}

/**
 * The stored form of a search, or "" if the query is not one. Refuses a query that the dataset's
 * table page would refuse.
 */
export function storeSearch(view: DatasetView, query: RecordQuery): string {
  if (!isSearch(query)) return "";
  const { conditions, order } = planQuery(view, query);
  return toSearchParams({
    ...selectionOf(query),
    conditions: conditions.map(({ field, operator, value }) => ({
      field: String(field.id),
      operator,
      value,
    })),
    sort: order.field ? { ...order, field: String(order.field.id) } : query.sort,
  }).toString();
}

/**
 * Undefined if the actor can no longer run the search: a field is hidden, removed or retyped, or a
 * right is gone. Dropping such a condition would show wrong records as the answer. A sort order
 * that is no longer possible is simply dropped.
 */
export function restoreSearch(view: DatasetView, stored: string): SavedSearch | undefined {
  const identifierOf = (id: string) =>
    id === "_record_id" ? id : view.fields.find((field) => String(field.id) === id)?.identifier;
  try {
    const { conditions, sort, ...rest } = parseRecordQuery(new URLSearchParams(stored));
    const sorted = sort && identifierOf(sort.field);
    const query = {
      ...rest,
      conditions: conditions.map((each) => ({ ...each, field: identifierOf(each.field) ?? "" })),
      sort: sort && sorted ? { ...sort, field: sorted } : undefined,
    };
    return { query, plan: planQuery(view, query) };
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
