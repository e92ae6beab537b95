// Reads the word lists. A lookup asks which records have some words in some fields, and its answer
// is their postings. A wildcard such as `tech*` is first expanded into words through the vocabulary.

import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { unlistedRecords, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/model/dataset";
import { SHORTENED } from "@/lib/model/text/words";
import { array } from "../../sql/names";
import { statement } from "../../sql/run";
import type { WordMatch } from "../../sql/word-match";
import { BUCKETS, ENDS_VALUE, EntryReader, hashOf, STARTS_VALUE } from "./format";
import { IdSet } from "./id-set";
import { expandWord } from "./vocabulary";

/** A wildcard that matches more words than this has so many hits that a scan finds a page sooner. */
const MOST_EXPANSIONS = 1000;
/** The most words that all the wildcards of one search may expand to, in one dataset. */
const MOST_WORDS = 3000;

export interface Lookup {
  dataset: Dataset;
  slots: readonly number[];
  match: WordMatch;
}

export interface Postings {
  /** Every indexed record that matches, in the sense of `hasWords`. */
  ids: IdSet;
  /** If false, `ids` may hold others too. The lists do not know, say, the order of a phrase's words. */
  isExact: boolean;
}

export interface LookupResults {
  /** Undefined when the match has no word to look up, or only wildcards that match too many. */
  postingsOf(lookup: Lookup): Postings | undefined;
  /** The records that changed since they were indexed. Their postings cannot be trusted. */
  unindexedIn(dataset: Dataset): IdSet;
}

/** One word of a match. */
interface QueryWord {
  lookup: Lookup;
  /** The flags `STARTS_VALUE` and `ENDS_VALUE` that an entry must have. */
  edges: number;
  /** The indexed words that it matches. A wildcard has none until it is expanded. */
  words?: string[] | undefined;
  /** For a wildcard, the texts to find in the vocabulary. A space stands for the edge of a word. */
  fragments?: string[];
  ids: IdSet;
}

function queryWordsOf(lookup: Lookup): QueryWord[] {
  const { words, start, end, inShortened } = lookup.match;
  return words.map((word, at) => {
    const before = at === 0 ? start : "word";
    const after = at === words.length - 1 ? end : "word";
    const edges = (before === "value" ? STARTS_VALUE : 0) + (after === "value" ? ENDS_VALUE : 0);
    const queryWord = { lookup, edges, ids: new IdSet() };
    if (before !== "open" && after !== "open") return { ...queryWord, words: [word] };
    const fragment = (before === "open" ? "" : " ") + word + (after === "open" ? "" : " ");
    return { ...queryWord, fragments: inShortened ? [fragment, SHORTENED] : [fragment] };
  });
}

/** Runs one query for each wildcard, however many datasets are searched. */
async function expandWildcards(db: Db, queryWords: QueryWord[]): Promise<void> {
  const wordCounts = new Map<number, number>();
  for (const key of new Set(queryWords.flatMap(({ fragments }) => fragments?.join("|") ?? []))) {
    const sameWildcard = queryWords.filter(({ fragments }) => fragments?.join("|") === key);
    const ids = [...new Set(sameWildcard.map(({ lookup }) => lookup.dataset.id))];
    const wordsIn = await expandWord(db, ids, key.split("|"), MOST_EXPANSIONS);
    for (const queryWord of sameWildcard) {
      const { id } = queryWord.lookup.dataset;
      const total = (wordCounts.get(id) ?? 0) + (wordsIn.get(id)?.length ?? 0);
      if (total > MOST_WORDS) continue;
      queryWord.words = wordsIn.get(id);
      wordCounts.set(id, total);
    }
  }
}

type WantedWord = [word: Buffer, queryWord: QueryWord];

function addPostings(entry: EntryReader, wanted: WantedWord[]): void {
  while (entry.next()) {
    for (const [word, { edges, lookup, ids }] of wanted) {
      if (!entry.hasWord(word) || (entry.tag & edges) !== edges) continue;
      if (lookup.slots.includes(entry.slot)) entry.addIdsTo(ids);
    }
  }
}

/** Fills each query word's `ids`, and returns each dataset's records that are not yet indexed. */
async function readPostings(db: Db, queryWords: QueryWord[]): Promise<Map<number, IdSet>> {
  // By a key that packs the dataset and the bucket into one number.
  const wanted = new Map<number, WantedWord[]>();
  for (const queryWord of queryWords) {
    for (const word of (queryWord.words ?? []).map((each) => Buffer.from(each))) {
      const key = queryWord.lookup.dataset.id * BUCKETS + (hashOf(word) & (BUCKETS - 1));
      wanted.set(key, [...(wanted.get(key) ?? []), [word, queryWord]]);
    }
  }
  const unindexed = new Map(queryWords.map(({ lookup }) => [lookup.dataset.id, new IdSet()]));
  // OFFSET 0 stops the planner from choosing a scan while a new dataset is missing from its statistics.
  const query = sql`select key, segment, entries, null as ids
    from unnest(${array([...wanted.keys()], "bigint")}) as key,
      lateral (select segment, entries from ${wordLists}
        where dataset_id = key / ${BUCKETS}::int and bucket = key % ${BUCKETS}::int offset 0) as found
    union all
    select dataset_id, null, null, ids::text from ${unlistedRecords}
    where dataset_id = any(${array([...unindexed.keys()], "integer")})`;
  await statement(db, query).forEach(({ key, segment, entries, ids }) => {
    if (ids) unindexed.get(Number(key))?.addRanges(ids);
    else addPostings(new EntryReader(entries, segment), wanted.get(Number(key)) ?? []);
  });
  return unindexed;
}

/**
 * Answers any number of lookups, in any datasets, with a query for each wildcard and one more. `db`
 * must keep one snapshot, or a segment could be rebuilt between two of the queries.
 */
export async function lookUp(db: Db, lookups: readonly Lookup[]): Promise<LookupResults> {
  const queryWordsOfLookup = new Map(lookups.map((lookup) => [lookup, queryWordsOf(lookup)]));
  const queryWords = [...queryWordsOfLookup.values()].flat();
  await expandWildcards(db, queryWords);
  const unindexed = queryWords.length > 0 ? await readPostings(db, queryWords) : undefined;
  return {
    postingsOf(lookup) {
      const [first, ...others] = queryWordsOfLookup.get(lookup)?.filter(({ words }) => words) ?? [];
      const { words, inShortened } = lookup.match;
      const isExact = words.length === 1 && !inShortened;
      return (
        first && {
          ids: others.reduce((ids, queryWord) => ids.intersect(queryWord.ids), first.ids),
          isExact,
        }
      );
    },
    unindexedIn: ({ id }) => unindexed?.get(id) ?? new IdSet(),
  };
}
