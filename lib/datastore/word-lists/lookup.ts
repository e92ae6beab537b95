import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { unlistedRecords, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/dictionary/types";
import { SHORTENED } from "@/lib/query/words";
import { array } from "../names";
import { statement } from "../run";
import type { WordMatch } from "../word-match";
import { BUCKETS, ENDS_VALUE, Entries, hashOf, STARTS_VALUE } from "./format";
import { IdSet } from "./id-set";
import { expandWord } from "./vocabulary";

/** A pattern that stands for more words than this is common, and a scan finds it sooner. */
const MOST_EXPANSIONS = 1000;
/** Of all the patterns of one search, in one dataset. */
const MOST_WORDS = 3000;

export interface Lookup {
  dataset: Dataset;
  slots: readonly number[];
  match: WordMatch;
}

export interface Holders {
  /** Of the listed records, all that `hasWords` is true of. */
  ids: IdSet;
  /** And no others. */
  isExact: boolean;
}

export interface Listed {
  /** Undefined when each word of the match stands for too many. */
  holdersOf(lookup: Lookup): Holders | undefined;
  /** What the lists say of these records is out of date. */
  unlistedIn(dataset: Dataset): IdSet;
}

/** One word of a match. */
interface Part {
  lookup: Lookup;
  edges: number;
  /** A pattern has the pieces that its words hold instead, until it is expanded. */
  words?: string[] | undefined;
  pieces?: string[];
  ids: IdSet;
}

function partsOf(lookup: Lookup): Part[] {
  const { words, start, end, inShortened } = lookup.match;
  return words.map((word, at) => {
    const before = at === 0 ? start : "word";
    const after = at === words.length - 1 ? end : "word";
    const edges = (before === "value" ? STARTS_VALUE : 0) + (after === "value" ? ENDS_VALUE : 0);
    const part = { lookup, edges, ids: new IdSet() };
    if (before !== "open" && after !== "open") return { ...part, words: [word] };
    const piece = (before === "open" ? "" : " ") + word + (after === "open" ? "" : " ");
    return { ...part, pieces: inShortened ? [piece, SHORTENED] : [piece] };
  });
}

/** Asks for each pattern once, however many datasets it is sought in. */
async function expand(db: Db, parts: Part[]): Promise<void> {
  const spent = new Map<number, number>();
  for (const key of new Set(parts.flatMap(({ pieces }) => pieces?.join("|") ?? []))) {
    const same = parts.filter(({ pieces }) => pieces?.join("|") === key);
    const ids = [...new Set(same.map(({ lookup }) => lookup.dataset.id))];
    const wordsIn = await expandWord(db, ids, key.split("|"), MOST_EXPANSIONS);
    for (const part of same) {
      const { id } = part.lookup.dataset;
      const total = (spent.get(id) ?? 0) + (wordsIn.get(id)?.length ?? 0);
      if (total > MOST_WORDS) continue;
      part.words = wordsIn.get(id);
      spent.set(id, total);
    }
  }
}

type Sought = [word: Buffer, part: Part];

function addHolders(entry: Entries, sought: Sought[]): void {
  while (entry.next()) {
    for (const [word, { edges, lookup, ids }] of sought) {
      if (!entry.isOf(word) || (entry.place & edges) !== edges) continue;
      if (lookup.slots.includes(entry.slot)) entry.addIdsTo(ids);
    }
  }
}

/** Fills the parts' ids, and returns each dataset's unlisted ones. */
async function readLists(db: Db, parts: Part[]): Promise<Map<number, IdSet>> {
  const wanted = new Map<number, Sought[]>();
  for (const part of parts) {
    for (const word of (part.words ?? []).map((each) => Buffer.from(each))) {
      const key = part.lookup.dataset.id * BUCKETS + (hashOf(word) & (BUCKETS - 1));
      wanted.set(key, [...(wanted.get(key) ?? []), [word, part]]);
    }
  }
  const unlisted = new Map(parts.map(({ lookup }) => [lookup.dataset.id, new IdSet()]));
  // OFFSET keeps this a lookup by the index, also before a new dataset is in the statistics.
  const query = sql`select key, segment, entries, null as ids
    from unnest(${array([...wanted.keys()], "bigint")}) as key,
      lateral (select segment, entries from ${wordLists}
        where dataset_id = key / ${BUCKETS}::int and bucket = key % ${BUCKETS}::int offset 0) as found
    union all
    select dataset_id, null, null, ids::text from ${unlistedRecords}
    where dataset_id = any(${array([...unlisted.keys()], "integer")})`;
  await statement(db, query).forEach(({ key, segment, entries, ids }) => {
    if (ids) unlisted.get(Number(key))?.addRanges(ids);
    else addHolders(new Entries(entries, segment), wanted.get(Number(key)) ?? []);
  });
  return unlisted;
}

/**
 * Answers any number of lookups, in any datasets, with a query for each pattern and one more. `db`
 * must keep one snapshot, or a segment could be listed anew between two of them.
 */
export async function lookUp(db: Db, lookups: readonly Lookup[]): Promise<Listed> {
  const partsBy = new Map(lookups.map((lookup) => [lookup, partsOf(lookup)]));
  const parts = [...partsBy.values()].flat();
  await expand(db, parts);
  const unlisted = parts.length > 0 ? await readLists(db, parts) : undefined;
  return {
    holdersOf(lookup) {
      const [first, ...others] = partsBy.get(lookup)?.filter(({ words }) => words) ?? [];
      const { words, inShortened } = lookup.match;
      const isExact = words.length === 1 && !inShortened;
      return first && { ids: others.reduce((ids, part) => ids.keep(part.ids), first.ids), isExact };
    },
    unlistedIn: ({ id }) => unlisted?.get(id) ?? new IdSet(),
  };
}
