// Follows references between records: from a value to the records that it points at, and from a
// record to those that point at it.

import { asRefusal } from "@/lib/base/errors/database";
import { LIMITS } from "@/lib/base/limits";
import { readValueMatches, sizeOf } from "@/lib/datastore/read";
import { readCounts } from "@/lib/datastore/schema";
import { readHeavy } from "@/lib/datastore/snapshot";
import { type ReferenceEnd, referrersOf, targetsOf } from "@/lib/dictionary/reading/references";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import { equivalents } from "@/lib/model/values/equivalents";
import { planQuery } from "@/lib/query/plan";
import { ALL_RECORDS, type RecordQuery } from "@/lib/query/record-query";
import { listRecords } from "./list";

/** If following a reference takes longer than this, the page is shown without it. */
const MILLISECONDS = 1500;
const LISTED_REFERRERS = 5;

/** The published records, at the other end of a reference, that have one value. */
export interface Match {
  view: DatasetView;
  count: number;
  firstId: number;
  /** Selects exactly these records. */
  query: RecordQuery;
}

/** Following a reference is a search of the field at its other end, and needs the same right. */
function canFollow({ view, field }: ReferenceEnd): boolean {
  return view.searchableFields.includes(field);
}

/**
 * For each of the values of the field `own`, its matches at the other end. Undefined if the lookup
 * timed out.
 */
async function findMatches(
  own: Field,
  values: readonly string[],
  { view, field }: ReferenceEnd,
): Promise<Map<string, Match> | undefined> {
  const spellings = values
    .filter((value) => value.length <= LIMITS.linkedValueLength)
    .map((value) => [value, equivalents(value, own.type, field.type)] as const);
  const wanted = [...new Set(spellings.flatMap(([, each]) => each))];
  const matches = new Map<string, Match>();
  if (wanted.length === 0) return matches;
  const plan = planQuery(view, ALL_RECORDS);
  const found = await readHeavy(
    [view],
    async (tx) => {
      const size = sizeOf(plan, (await readCounts(tx, [view]))(view));
      return readValueMatches(tx, plan, size, field, wanted);
    },
    MILLISECONDS,
  ).catch((error) => {
    if (asRefusal(error)?.code !== "query_too_slow") throw error;
  });
  if (!found) return undefined;
  const byValue = new Map(found.map((each) => [each.value, each]));
  for (const [value, written] of spellings) {
    const hits = written.flatMap((each) => byValue.get(each) ?? []);
    if (!hits[0]) continue;
    const conditions = hits.map((hit) => ({
      field: field.identifier,
      operator: "eq" as const,
      value: hit.value,
    }));
    const count = hits.reduce((sum, hit) => sum + hit.count, 0);
    const query = { ...ALL_RECORDS, conditions };
    matches.set(value, { view, count, firstId: hits[0].firstId, query });
  }
  return matches;
}

/** The matches, by the referring field's id and then by its value. */
export type Referred = ReadonlyMap<number, ReadonlyMap<string, Match> | undefined>;

/** What the values of these fields refer to. It makes one lookup per field for all the records. */
export async function followReferences(
  { actor }: DatasetView,
  fields: readonly Field[],
  records: readonly DataRecord[],
): Promise<Referred> {
  const targets = await targetsOf(actor, fields);
  const referred = new Map<number, Map<string, Match> | undefined>();
  for (const field of fields) {
    const target = targets.get(field.id);
    if (!target || !canFollow(target)) continue;
    const values = new Set(records.flatMap((record) => record.values[field.identifier] ?? []));
    referred.set(field.id, await findMatches(field, [...values], target));
  }
  return referred;
}

/** The records that refer to one record through one field. */
export interface Referrers extends ReferenceEnd {
  /** Absent when there are none, or when looking was `tooSlow`. */
  match?: Match;
  tooSlow: boolean;
  /** The few that were added last. */
  records: DataRecord[];
}

export async function listReferrers(view: DatasetView, record: DataRecord): Promise<Referrers[]> {
  const lists: Referrers[] = [];
  for (const { target, ...referrer } of await referrersOf(view)) {
    const value = record.values[target.identifier];
    if (!value || value.length > LIMITS.linkedValueLength || !canFollow(referrer)) continue;
    const matches = await findMatches(target, [value], referrer);
    const match = matches?.get(value);
    const latest = { sort: { field: "_record_id", descending: true }, limit: LISTED_REFERRERS };
    const listing = match && (await listRecords(referrer.view, { ...match.query, ...latest }));
    lists.push({ ...referrer, match, tooSlow: !matches, records: listing?.records ?? [] });
  }
  return lists;
}
