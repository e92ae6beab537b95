import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Plan } from "@/lib/query/plan";
import type { DataRecord } from "@/lib/records/types";
import {
  type Candidates,
  candidatesOf,
  candidatesSql,
  inquiryOf,
  lookupIn,
  settledIds,
} from "./candidates";
import { all } from "./filter";
import { type Page, readFewHits, readWindow, totalOf } from "./page";
import { readRecords } from "./records";
import { IdSet } from "./word-lists/id-set";
import { type Listed, type Lookup, lookUp } from "./word-lists/lookup";
import { hasWords } from "./word-match";

function wholeValueOf(plan: Plan): Lookup {
  const words = plan.terms.flatMap((term) => (term.excluded ? [] : term.patterns[0].words));
  return lookupIn(plan, plan.searchedFields, { words, start: "value", end: "value" });
}

/** Those of the candidates that may have a field that equals the search. */
function likelyEqual(
  found: Candidates | undefined,
  wholeValue: Lookup,
  listed: Listed,
): Candidates | undefined {
  const holders = listed.holdersOf(wholeValue);
  if (!found || !holders) return found;
  const ids = new IdSet().add(holders.ids).add(listed.unlistedIn(wholeValue.dataset));
  return { ...found, ids: ids.keep(found.ids) };
}

function merged(equal: DataRecord[], first: DataRecord[], limit: number): DataRecord[] {
  const others = first.filter(({ id }) => !equal.some((record) => record.id === id));
  return [...equal, ...others].slice(0, limit);
}

async function readBest(
  db: Db,
  plan: Plan,
  found: Candidates | undefined,
  { wholeValue, listed, limit }: { wholeValue: Lookup; listed: Listed; limit: number },
): Promise<Page> {
  const equals = hasWords(plan.view.dataset, plan.searchedFields, wholeValue.match);
  const ids = settledIds(found);
  if (found?.ids.count() === 0) return { records: [], ...totalOf(0) };
  if (!ids) {
    const pick = sql`select _record_id from hits order by _key desc, _record_id limit ${limit}`;
    const few = await readFewHits(db, plan, candidatesSql(plan, found), { key: equals, pick });
    if (few) return few;
  }
  const window = { limit, offset: 0 };
  const likely = likelyEqual(found, wholeValue, listed);
  const equal =
    likely?.ids.count() === 0
      ? []
      : await readWindow(db, plan, all([candidatesSql(plan, likely), equals]), window);
  const total = totalOf(ids?.count());
  if (equal.length === Math.min(limit, total.total)) return { records: equal, ...total };
  const first = await (ids
    ? readRecords(db, plan.view, ids.list(window))
    : readWindow(db, plan, candidatesSql(plan, found), window));
  return { records: merged(equal, first, limit), ...total };
}

/** Each plan's total and first records, those with a field that equals the search before the rest. */
export async function readBestHits(
  db: Db,
  plans: readonly Plan[],
  limit: number,
): Promise<(Page & { plan: Plan })[]> {
  const asked = plans.map((plan) => ({ ...inquiryOf(plan), wholeValue: wholeValueOf(plan) }));
  const listed = await lookUp(
    db,
    asked.flatMap(({ lookups, wholeValue }) => [...lookups, wholeValue]),
  );
  // At once, so that the driver sends all the datasets' queries without waiting for an answer.
  return Promise.all(
    asked.map(async (inquiry) => {
      const { plan, wholeValue } = inquiry;
      const found = await candidatesOf(db, inquiry, listed);
      return { plan, ...(await readBest(db, plan, found, { wholeValue, listed, limit })) };
    }),
  );
}
