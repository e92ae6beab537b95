// Ranks the hits of the search over all datasets. There is one rule: a record with a field that
// equals the whole search comes before a record that only contains its words. Ties go by id.

import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { DataRecord } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";
import {
  type Candidates,
  candidatesOf,
  candidatesSql,
  exactIds,
  indexQueryOf,
  lookupIn,
} from "../search/candidates";
import { IdSet } from "../search/word-lists/id-set";
import { type Lookup, type LookupResults, lookUp } from "../search/word-lists/lookup";
import { all } from "../sql/filter";
import { hasWords } from "../sql/word-match";
import { type Page, readFewHits, readWindow, totalOf } from "./page";
import { readRecords } from "./records";

/** Looks for a field whose value is the search's words and nothing else. */
function wholeValueLookup(plan: Plan): Lookup {
  const words = plan.terms.flatMap((term) => (term.excluded ? [] : term.patterns[0].words));
  return lookupIn(plan, plan.searchedFields, { words, start: "value", end: "value" });
}

/** Those of the candidates that may have a field that equals the search. */
function wholeValueCandidates(
  found: Candidates | undefined,
  wholeValue: Lookup,
  results: LookupResults,
): Candidates | undefined {
  const postings = results.postingsOf(wholeValue);
  if (!found || !postings) return found;
  const ids = new IdSet().union(postings.ids).union(results.unindexedIn(wholeValue.dataset));
  return { ...found, ids: ids.intersect(found.ids) };
}

function equalFirst(equal: DataRecord[], first: DataRecord[], limit: number): DataRecord[] {
  const others = first.filter(({ id }) => !equal.some((record) => record.id === id));
  return [...equal, ...others].slice(0, limit);
}

async function readBest(
  db: Db,
  plan: Plan,
  found: Candidates | undefined,
  { wholeValue, results, limit }: { wholeValue: Lookup; results: LookupResults; limit: number },
): Promise<Page> {
  const equals = hasWords(plan.view.dataset, plan.searchedFields, wholeValue.match);
  const ids = exactIds(found);
  if (found?.ids.count() === 0) return { records: [], ...totalOf(0) };
  if (!ids) {
    // The candidates have to be read anyway, so one query counts and ranks them, if they are few.
    const pick = sql`select _record_id from hits order by _key desc, _record_id limit ${limit}`;
    const few = await readFewHits(db, plan, candidatesSql(plan, found), { key: equals, pick });
    if (few) return few;
  }
  // Otherwise fetch the equal records, and fill the page up with the first of the others.
  const window = { limit, offset: 0 };
  const likely = wholeValueCandidates(found, wholeValue, results);
  const equal =
    likely?.ids.count() === 0
      ? []
      : await readWindow(db, plan, all([candidatesSql(plan, likely), equals]), window);
  const total = totalOf(ids?.count());
  if (equal.length === Math.min(limit, total.total)) return { records: equal, ...total };
  const first = await (ids
    ? readRecords(db, plan.view, ids.list(window))
    : readWindow(db, plan, candidatesSql(plan, found), window));
  return { records: equalFirst(equal, first, limit), ...total };
}

/** Each plan's total and first records, those with a field that equals the search before the rest. */
export async function readBestHits(
  db: Db,
  plans: readonly Plan[],
  limit: number,
): Promise<(Page & { plan: Plan })[]> {
  const queries = plans.map((plan) => ({
    ...indexQueryOf(plan),
    wholeValue: wholeValueLookup(plan),
  }));
  const results = await lookUp(
    db,
    queries.flatMap(({ lookups, wholeValue }) => [...lookups, wholeValue]),
  );
  // Started together, so that the driver pipelines the queries of all the datasets.
  return Promise.all(
    queries.map(async (query) => {
      const { plan, wholeValue } = query;
      const found = await candidatesOf(db, query, results);
      return { plan, ...(await readBest(db, plan, found, { wholeValue, results, limit })) };
    }),
  );
}
