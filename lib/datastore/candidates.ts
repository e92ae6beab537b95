import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";
import { requiredWords } from "./conditions";
import { all, conditionGroups, filterSql } from "./filter";
import { table } from "./names";
import { selectValues } from "./run";
import { amongIds } from "./word-lists/among";
import { STATUS_SLOT } from "./word-lists/format";
import { IdSet } from "./word-lists/id-set";
import { type Holders, type Listed, type Lookup, lookUp } from "./word-lists/lookup";
import { ID_RANGES } from "./word-lists/unlisted";
import { patternMatch, type WordMatch } from "./word-match";

/** With more, as just after an upgrade, a scan that can stop at a full page is quicker. */
const MOST_UNLISTED = 50_000;

/** The plan's records are those among `ids` that `rest` selects. */
export interface Candidates {
  ids: IdSet;
  rest: Plan;
}

/** A record must answer one of the lookups, or none of them if the term is excluded. */
interface Demand {
  lookups: Lookup[];
  term?: Term;
}

/** What a plan asks of the word lists. */
export interface Inquiry {
  plan: Plan;
  statuses: Lookup[];
  demands: Demand[];
  lookups: Lookup[];
}

export function lookupIn({ view }: Plan, fields: readonly Field[], match: WordMatch): Lookup {
  return { dataset: view.dataset, slots: fields.map(({ slot }) => slot), match };
}

export function statusLookups({ view, statuses }: Plan): Lookup[] {
  return statuses.map((status) => ({
    dataset: view.dataset,
    slots: [STATUS_SLOT],
    match: { words: [status], start: "word", end: "word" },
  }));
}

export function inquiryOf(plan: Plan): Inquiry {
  if (plan.statuses.length === 0) return { plan, statuses: [], demands: [], lookups: [] };
  const demands: Demand[] = plan.terms.map((term) => ({
    term,
    lookups: term.patterns.map((each) => lookupIn(plan, plan.searchedFields, patternMatch(each))),
  }));
  for (const group of conditionGroups(plan)) {
    const lookups = group.flatMap((condition) => {
      const match = requiredWords(condition);
      return match ? [lookupIn(plan, [condition.field], match)] : [];
    });
    if (lookups.length === group.length) demands.push({ lookups });
  }
  const statuses = demands.length > 0 ? statusLookups(plan) : [];
  return { plan, statuses, demands, lookups: [...statuses, ...demands.flatMap((d) => d.lookups)] };
}

export function holdersOfAny(listed: Listed, lookups: readonly Lookup[]): Holders | undefined {
  const each = lookups.map((lookup) => listed.holdersOf(lookup));
  if (!each.every((holders) => holders !== undefined)) return undefined;
  return {
    ids: each.reduce((ids, holders) => ids.add(holders.ids), new IdSet()),
    isExact: each.every(({ isExact }) => isExact),
  };
}

/** Undefined when the word lists do not narrow the plan down. */
export async function candidatesOf(
  db: Db,
  inquiry: Inquiry,
  listed: Listed,
): Promise<Candidates | undefined> {
  const { plan, statuses, demands } = inquiry;
  const ids = holdersOfAny(listed, statuses)?.ids ?? new IdSet();
  const unsettled = new Set(plan.terms);
  let isNarrowed = false;
  for (const { lookups, term } of demands) {
    const holders = holdersOfAny(listed, lookups);
    if (!holders || (term?.excluded && !holders.isExact)) continue;
    if (term?.excluded) ids.remove(holders.ids);
    else ids.keep(holders.ids);
    if (term && holders.isExact) unsettled.delete(term);
    isNarrowed = true;
  }
  const unlisted = listed.unlistedIn(plan.view.dataset);
  const count = unlisted.count();
  if (!isNarrowed || count > MOST_UNLISTED) return undefined;
  if (count > 0) {
    const [[ranges] = []] = await selectValues(
      db,
      sql`select ${ID_RANGES}::text
        from ${table(plan.view.dataset)} where ${all([amongIds(unlisted), filterSql(plan)])}`,
    );
    ids.remove(unlisted).addRanges(ranges ?? "");
  }
  return { ids, rest: { ...plan, terms: [...unsettled] } };
}

export async function findCandidates(db: Db, plan: Plan): Promise<Candidates | undefined> {
  const inquiry = inquiryOf(plan);
  return candidatesOf(db, inquiry, await lookUp(db, inquiry.lookups));
}

/** The ids of exactly the plan's records, if no record has to be read to tell. */
export function settledIds(found: Candidates | undefined): IdSet | undefined {
  return found && !isFiltered(found.rest) ? found.ids : undefined;
}

export function candidatesSql(plan: Plan, found: Candidates | undefined): SQL {
  return found ? all([amongIds(found.ids), filterSql(found.rest)]) : filterSql(plan);
}

/** Selects what `filterSql` does, with the help of the word lists. */
export async function quickFilterSql(db: Db, plan: Plan): Promise<SQL> {
  return candidatesSql(plan, await findCandidates(db, plan));
}
