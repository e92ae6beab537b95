// The heart of search: narrows a plan down to candidate records with the word lists, which are our
// inverted index (see "Word lists" in docs/architecture.md).
//
// `indexQueryOf` turns the plan into lookups, `lookUp` reads their postings, and `candidatesOf`
// combines those. What the index cannot decide, such as the order of a phrase's words or a
// comparison, is left for SQL to recheck on the candidates.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import { isFiltered, type Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";
import { requiredWords } from "../sql/conditions";
import { all, conditionGroups, filterSql } from "../sql/filter";
import { table } from "../sql/names";
import { selectValues } from "../sql/run";
import { patternMatch, type WordMatch } from "../sql/word-match";
import { amongIds } from "./word-lists/among";
import { STATUS_SLOT } from "./word-lists/format";
import { IdSet } from "./word-lists/id-set";
import { type Lookup, type LookupResults, lookUp, type Postings } from "./word-lists/lookup";
import { ID_RANGES } from "./word-lists/unindexed";

/**
 * Each search has to read all the records that are not yet indexed. With more of them than this, as
 * just after an upgrade, a plain scan is quicker, because it stops once it has a page of hits.
 */
const MOST_UNINDEXED = 50_000;

export interface Candidates {
  /** All the records that match the plan, and perhaps others. */
  ids: IdSet;
  /** The plan without the terms that the index has decided. It selects the matches among `ids`. */
  recheck: Plan;
}

/** A record must be found by one of the lookups, or by none of them if the term is excluded. */
interface Clause {
  lookups: Lookup[];
  /** Absent when the clause comes from a condition. */
  term?: Term;
}

/** What a plan asks of the word lists. */
export interface IndexQuery {
  plan: Plan;
  statuses: Lookup[];
  clauses: Clause[];
  /** Those of `statuses` and `clauses` together, to pass to `lookUp`. */
  lookups: Lookup[];
}

export function lookupIn({ view }: Plan, fields: readonly Field[], match: WordMatch): Lookup {
  return { dataset: view.dataset, slots: fields.map(({ slot }) => slot), match };
}

/** A record's status is indexed like a word, so filtering by it reads no record. */
export function statusLookups({ view, statuses }: Plan): Lookup[] {
  return statuses.map((status) => ({
    dataset: view.dataset,
    slots: [STATUS_SLOT],
    match: { words: [status], start: "word", end: "word" },
  }));
}

export function indexQueryOf(plan: Plan): IndexQuery {
  if (plan.statuses.length === 0) return { plan, statuses: [], clauses: [], lookups: [] };
  const clauses: Clause[] = plan.terms.map((term) => ({
    term,
    lookups: term.patterns.map((each) => lookupIn(plan, plan.searchedFields, patternMatch(each))),
  }));
  for (const group of conditionGroups(plan)) {
    const lookups = group.flatMap((condition) => {
      const match = requiredWords(condition);
      return match ? [lookupIn(plan, [condition.field], match)] : [];
    });
    // A group holds alternatives, so the index helps only if it can look up each of them.
    if (lookups.length === group.length) clauses.push({ lookups });
  }
  const statuses = clauses.length > 0 ? statusLookups(plan) : [];
  return {
    plan,
    statuses,
    clauses,
    lookups: [...statuses, ...clauses.flatMap((clause) => clause.lookups)],
  };
}

/** The records that any of the lookups finds. Undefined if the index cannot answer one of them. */
export function postingsOfAny(
  results: LookupResults,
  lookups: readonly Lookup[],
): Postings | undefined {
  const each = lookups.map((lookup) => results.postingsOf(lookup));
  if (!each.every((postings) => postings !== undefined)) return undefined;
  return {
    ids: each.reduce((ids, postings) => ids.union(postings.ids), new IdSet()),
    isExact: each.every(({ isExact }) => isExact),
  };
}

/** Undefined when the word lists do not narrow the plan down. */
export async function candidatesOf(
  db: Db,
  query: IndexQuery,
  results: LookupResults,
): Promise<Candidates | undefined> {
  const { plan, statuses, clauses } = query;
  const ids = postingsOfAny(results, statuses)?.ids ?? new IdSet();
  const termsToRecheck = new Set(plan.terms);
  let isNarrowed = false;
  for (const { lookups, term } of clauses) {
    const postings = postingsOfAny(results, lookups);
    // Inexact postings hold too many records, so subtracting them would lose hits.
    if (!postings || (term?.excluded && !postings.isExact)) continue;
    if (term?.excluded) ids.subtract(postings.ids);
    else ids.intersect(postings.ids);
    if (term && postings.isExact) termsToRecheck.delete(term);
    isNarrowed = true;
  }
  const unindexed = results.unindexedIn(plan.view.dataset);
  const count = unindexed.count();
  if (!isNarrowed || count > MOST_UNINDEXED) return undefined;
  if (count > 0) {
    // The index is out of date for these records, so they are tested in the table.
    const [[matching] = []] = await selectValues(
      db,
      sql`select ${ID_RANGES}::text
        from ${table(plan.view.dataset)} where ${all([amongIds(unindexed), filterSql(plan)])}`,
    );
    ids.subtract(unindexed).addRanges(matching ?? "");
  }
  return { ids, recheck: { ...plan, terms: [...termsToRecheck] } };
}

export async function findCandidates(db: Db, plan: Plan): Promise<Candidates | undefined> {
  const query = indexQueryOf(plan);
  return candidatesOf(db, query, await lookUp(db, query.lookups));
}

/** The ids of exactly the plan's records, or undefined if the candidates need a recheck. */
export function exactIds(found: Candidates | undefined): IdSet | undefined {
  return found && !isFiltered(found.recheck) ? found.ids : undefined;
}

/** A condition that selects exactly the plan's records, with or without candidates. */
export function candidatesSql(plan: Plan, found: Candidates | undefined): SQL {
  return found ? all([amongIds(found.ids), filterSql(found.recheck)]) : filterSql(plan);
}

/** Selects the same records as `filterSql`, but faster, through the word lists. */
export async function indexedFilterSql(db: Db, plan: Plan): Promise<SQL> {
  return candidatesSql(plan, await findCandidates(db, plan));
}
