import type { DatasetView } from "@/lib/access/view";
import { readCounts } from "@/lib/datastore/counts";
import { readFacet } from "@/lib/datastore/facets";
import { remembered } from "@/lib/datastore/remembered";
import { read } from "@/lib/datastore/run";
import type { Field } from "@/lib/dictionary/types";
import { asRefusal } from "@/lib/errors/database";
import { type Plan, planQuery, requireField } from "@/lib/query/plan";
import { ALL_RECORDS, type RecordQuery } from "@/lib/query/record-query";
import type { Spelling } from "@/lib/values/parse";
import { listRecords } from "./list";
import type { FacetValue } from "./types";

const VALUES_IN_FACET = 30;
const OFFERED_FACETS = 5;
const OFFER_MILLISECONDS = 2000;
const SAMPLE_SIZE = 500;
const FEW_VALUES = 60;

function countValues(plan: Plan, field: Field, milliseconds?: number): Promise<FacetValue[]> {
  return read(
    (tx) =>
      remembered(tx, plan, { facet: field.id }, async () => {
        const countsOf = await readCounts(tx, [plan.view]);
        return readFacet(tx, plan, countsOf(plan.view), field, VALUES_IN_FACET);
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
  const fields = query.facets.map((identifier) => requireField(view, identifier));
  for (const field of fields) {
    facets[field.identifier] = await countValues(planQuery(view, query), field);
  }
  return facets;
}

/** Judged from records that the actor sees: PostgreSQL's statistics would count hidden ones too. */
async function fieldsWithFewValues(view: DatasetView, { statuses }: RecordQuery): Promise<Field[]> {
  const sample = await listRecords(view, { ...ALL_RECORDS, statuses, limit: SAMPLE_SIZE });
  // A file is often sorted by the very field that is worth a facet.
  const fewest = sample.nextCursor ? 1 : 2;
  return view.searchableFields.filter(({ identifier, type, inListing }) => {
    if (!inListing || !["string", "integer", "boolean"].includes(type)) return false;
    const values = sample.records.flatMap((record) => record.values[identifier] ?? []);
    const distinct = new Set(values).size;
    return distinct >= fewest && distinct <= Math.min(FEW_VALUES, values.length / 2);
  });
}

/** Every table page asks, and among published records the answer lasts until the dataset changes. */
const judged = new Map<number, { stamp: string; ids: number[] }>();

/** The fields whose facets a page offers: those the query names, else those with few values. */
export async function facetFields(view: DatasetView, query: RecordQuery): Promise<Field[]> {
  if (query.facets.length > 0) return query.facets.map((name) => requireField(view, name));
  const { dataset, searchableFields } = view;
  const seen = searchableFields.map(({ id, type, inListing }) => [id, type, inListing]);
  const stamp = JSON.stringify([dataset.updatedAt, seen]);
  const lasting = query.statuses.length === 0;
  const known = lasting ? judged.get(dataset.id) : undefined;
  if (known?.stamp === stamp) return searchableFields.filter(({ id }) => known.ids.includes(id));
  const fields = (await fieldsWithFewValues(view, query)).slice(0, OFFERED_FACETS);
  if (lasting) judged.set(dataset.id, { stamp, ids: fields.map(({ id }) => id) });
  return fields;
}

export interface OfferedFacet {
  field: Field;
  /** Undefined when counting took too long. */
  values?: FacetValue[];
}

/** The facets of `facetFields`, as far as they can be counted in good time. */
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
      const values = await countValues(plan, field, Math.max(1, deadline - Date.now()));
      offered.push({ field, values });
    } catch (error) {
      if (asRefusal(error)?.code !== "query_too_slow") throw error;
      offered.push({ field });
    }
  }
  return offered;
}
