// Checks a record query against what the actor may see, and makes the `Plan` that the datastore
// runs.

import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { requireRight } from "@/lib/model/access/actor";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Quality, Status } from "@/lib/model/record";
import type { Spelling } from "@/lib/model/values/parse";
import { type CheckedCondition, checkCondition } from "./conditions";
import { searchNotice } from "./notices";
import type { RecordQuery } from "./record-query";
import { isInScope } from "./scopes";
import { parseSearchText, type SearchText, type Term } from "./search-text";

export interface Order {
  /** Null sorts by record id. */
  field: Field | null;
  descending: boolean;
}

/** A query that was checked against an actor's view. The datastore reads records only from this. */
export interface Plan {
  view: DatasetView;
  /** Empty when nothing can match. */
  statuses: readonly Status[];
  terms: readonly Term[];
  /** The fields in which the terms are looked for. */
  searchedFields: readonly Field[];
  conditions: readonly CheckedCondition[];
  qualities: readonly Quality[];
  batch?: number;
  order: Order;
  /** Why the search text finds nothing. */
  notice?: Problem;
}

export function requireField(view: DatasetView, identifier: string): Field {
  const field = findField(view, identifier);
  if (!field) throw new Refusal("bad_argument", "unknown_field", { field: identifier });
  return field;
}

export function requireSortable(field: Field): Field {
  if (fieldType(field.type).canSort) return field;
  throw new Refusal("bad_argument", "field_not_sortable", { field: field.identifier });
}

export function requireGroupable(field: Field): Field {
  if (fieldType(field.type).canGroup) return field;
  throw new Refusal("bad_argument", "field_not_groupable", { field: field.identifier });
}

function planStatuses(view: DatasetView, query: RecordQuery): Status[] {
  const statuses: Status[] = query.statuses.length > 0 ? query.statuses : ["published"];
  const beyond = (allowed: readonly Status[]) => statuses.some((each) => !allowed.includes(each));
  if (beyond(view.statuses) || query.batch) requireRight(view, "view_hidden_records");
  if ((query.q || query.conditions.length > 0) && beyond(view.searchableStatuses)) {
    requireRight(view, "search_in_hidden_records");
  }
  return statuses.filter((status) => view.statuses.includes(status));
}

function planOrder(view: DatasetView, { sort }: RecordQuery): Order {
  const field =
    sort && sort.field !== "_record_id" ? requireSortable(requireField(view, sort.field)) : null;
  return { field, descending: sort?.descending ?? false };
}

function isDatasetInScope({ dataset, category }: DatasetView, search: SearchText): boolean {
  return isInScope(search.scopes.dataset, dataset) && isInScope(search.scopes.category, category);
}

/**
 * Makes the plan, or refuses the query. Values in conditions are parsed in the API's format, unless
 * `spelling` gives a local one, such as a decimal comma.
 */
export function planQuery(
  view: DatasetView,
  query: RecordQuery,
  spelling: Spelling = { decimal: "." },
): Plan {
  const search = parseSearchText(query.q);
  const notice = searchNotice(search);
  const statuses = planStatuses(view, query);
  const searchedFields = view.searchableFields.filter(
    (field) => field.inSearch && isInScope(search.scopes.field, field),
  );
  const conditions = query.conditions.map((condition) => {
    const field = requireField(view, condition.field);
    if (!view.searchableFields.includes(field)) requireRight(view, "search_in_hidden_fields");
    return checkCondition(field, condition, spelling);
  });
  return {
    view,
    statuses: !notice && isDatasetInScope(view, search) ? statuses : [],
    terms: search.terms,
    searchedFields,
    conditions,
    qualities: query.qualities,
    batch: query.batch,
    order: planOrder(view, query),
    notice,
  };
}

/** Whether the plan filters by more than status. If so, the stored counts do not give its total. */
export function isFiltered({ terms, conditions, qualities, batch }: Plan): boolean {
  return terms.length + conditions.length + qualities.length > 0 || batch !== undefined;
}
