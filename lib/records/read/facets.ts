// A facet is a field's most common values with their counts, offered as filters. This module
// chooses the fields and counts their values.

import { asRefusal } from "@/lib/base/errors/database";
import { LIMITS } from "@/lib/base/limits";
import { readCounts } from "@/lib/datastore/schema";
import { readHeavy } from "@/lib/datastore/snapshot";
import { cachedResult } from "@/lib/datastore/sql";
import { readFacet } from "@/lib/datastore/summarise";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { FacetValue } from "@/lib/model/record";
import { comparableText } from "@/lib/model/text/comparable";
import type { Spelling } from "@/lib/model/values/parse";
import type { CheckedCondition } from "@/lib/query/conditions";
import { type Plan, planQuery, requireField, requireGroupable } from "@/lib/query/plan";
import type { RecordQuery } from "@/lib/query/record-query";
import { type FieldStats, sampleFieldStats } from "./field-stats";

export const VALUES_IN_FACET = 30;
const OFFERED_FACETS = 5;
const OFFER_MILLISECONDS = 2000;
const FEW_VALUES = 60;

function countValues(
  plan: Plan,
  field: Field,
  limit: number,
  milliseconds?: number,
): Promise<FacetValue[]> {
  return readHeavy(
    [plan.view],
    (tx) =>
      cachedResult(tx, plan, { facet: field.id, limit }, async () => {
        const countsOf = await readCounts(tx, [plan.view]);
        return readFacet(tx, plan, countsOf(plan.view), field, limit);
      }),
    milliseconds,
  );
}

/** The facets that the query names, by field identifier. */
export async function listFacets(
  view: DatasetView,
  query: RecordQuery,
): Promise<Record<string, FacetValue[]>> {
  const facets: Record<string, FacetValue[]> = {};
  const fields = query.facets.map((identifier) => requireGroupable(requireField(view, identifier)));
  for (const field of fields) {
    facets[field.identifier] = await countValues(planQuery(view, query), field, VALUES_IN_FACET);
  }
  return facets;
}

function hasFewValues({ field, filled, distinct }: FieldStats): boolean {
  return (
    fieldType(field.type).suggestsFacet &&
    distinct >= 2 &&
    distinct <= Math.min(FEW_VALUES, filled / 2)
  );
}

/**
 * A field such as a town, which has many values but whose most common ones cover much of the
 * dataset.
 */
function hasCommonNames({ field, filled, distinct, hasLetters }: FieldStats): boolean {
  return (
    fieldType(field.type).holdsNames &&
    hasLetters &&
    distinct > FEW_VALUES &&
    distinct <= filled * 0.75
  );
}

/** The fields whose facets a page offers: those the query names, else those whose values repeat. */
export async function facetFields(view: DatasetView, query: RecordQuery): Promise<Field[]> {
  if (query.facets.length > 0)
    return query.facets.map((name) => requireGroupable(requireField(view, name)));
  const shown = (await sampleFieldStats(view, query.statuses)).filter(
    ({ field }) => view.searchableFields.includes(field) && (field.inListing || field.inDetail),
  );
  return shown
    .filter(shown.some(hasFewValues) ? hasFewValues : hasCommonNames)
    .sort((a, b) => Number(b.hasLetters) - Number(a.hasLetters))
    .slice(0, OFFERED_FACETS)
    .map(({ field }) => field);
}

export interface OfferedFacet {
  field: Field;
  /** Undefined when counting took too long. */
  values?: FacetValue[];
}

/**
 * Counts a facet's values as if none of them were selected, so that more can be added to the
 * selection. A selected value that is too rare for the list is appended to it.
 */
async function countChoices(plan: Plan, field: Field, deadline: number): Promise<FacetValue[]> {
  const count = (of: Plan, limit: number) =>
    countValues(of, field, limit, Math.max(1, deadline - Date.now()));
  const isChoice = (each: CheckedCondition) => each.field === field && each.operator === "eq";
  const conditions = plan.conditions.filter((each) => !isChoice(each));
  const common = await count({ ...plan, conditions }, VALUES_IN_FACET);
  const isUnlisted = ({ value }: { value: string }) =>
    !common.some((each) => each.value === comparableText(value));
  if (common.length < VALUES_IN_FACET || !plan.conditions.filter(isChoice).some(isUnlisted)) {
    return common;
  }
  const chosen = await count(plan, LIMITS.conditions);
  return [...common, ...chosen.filter(isUnlisted)];
}

/**
 * The facets of `facetFields`. One that cannot be counted within the time limit comes without
 * values.
 */
export async function offerFacets(
  view: DatasetView,
  query: RecordQuery,
  spelling?: Spelling,
): Promise<OfferedFacet[]> {
  const plan = planQuery(view, query, spelling);
  const fields = await facetFields(view, query);
  const deadline = Date.now() + OFFER_MILLISECONDS;
  const offered: OfferedFacet[] = [];
  for (const field of fields) {
    try {
      offered.push({ field, values: await countChoices(plan, field, deadline) });
    } catch (error) {
      if (asRefusal(error)?.code !== "query_too_slow") throw error;
      offered.push({ field });
    }
  }
  return offered;
}
