// The vocabulary is the list of a dataset's indexed words, for expanding wildcards and suggesting
// spellings. A row holds many words with the same first byte (its "initial"), each between spaces.
//
// It includes the words of hidden fields and unpublished records. So never show a word from it
// before a search with the reader's rights has found that word.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { vocabulary } from "@/db/schema/word-lists";
import { Bytes, SPACE } from "../../sql/bytes";
import { all } from "../../sql/filter";
import { array } from "../../sql/names";
import { statement } from "../../sql/run";
import { BUCKETS, EntryReader, hashOf, STATUS_SLOT } from "./format";

/** In bytes. Rows are short, because a whole row is fetched for each word that matches. */
const ROW_LENGTH = 400;
/** A wildcard that matches more rows than this in one dataset is not expanded. */
const MOST_ROWS = 10_000;
const ROWS_AT_ONCE = 2000;
const DIGITS_ONLY = /^[0-9]+$/;
/** The size of the table that skips repeated words. It may miss some: a duplicate does no harm. */
const RECENT_WORDS = 256;
const [ZERO, NINE] = [0x30, 0x39];

type Row = [digitsOnly: boolean, initial: number, words: Buffer];

function isNumber(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  while (at < end && (bytes[at] as number) >= ZERO && (bytes[at] as number) <= NINE) at++;
  return at === end;
}

/** Collects the words of `word_lists` rows into rows of the vocabulary. */
export class VocabularyRows {
  private readonly rows: Row[] = [];
  /** The rows being filled, by twice their initial, plus one for numbers. */
  private readonly unfinished = new Map<number, Bytes>();
  /** The start and end of each word seen in the current bucket, by its hash. */
  private readonly recent = new Int32Array(2 * RECENT_WORDS);

  add(entries: Buffer): void {
    // A word has an entry for each tag. All of them are in this bucket, so repeats can be skipped here.
    const recent = this.recent.fill(0);
    for (const entry = new EntryReader(entries, 0); entry.next(); ) {
      const { wordStart: start, wordEnd: end } = entry;
      const at = 2 * (Math.floor((hashOf(entries, start, end) >>> 0) / BUCKETS) % RECENT_WORDS);
      if (entry.slot === STATUS_SLOT || entry.hasWord(entries, recent[at], recent[at + 1]))
        continue;
      recent[at] = start;
      recent[at + 1] = end;
      const kind = 2 * (entries[start] as number) + Number(isNumber(entries, start, end));
      let row = this.unfinished.get(kind);
      if (!row) {
        row = new Bytes();
        this.unfinished.set(kind, row);
      }
      row.addByte(SPACE);
      row.addRange(entries, start, end);
      if (row.length > ROW_LENGTH) this.endRow(kind, row);
    }
  }

  private endRow(kind: number, row: Bytes): void {
    if (row.length === 0) return;
    row.addByte(SPACE);
    this.rows.push([kind % 2 === 1, kind >> 1, row.take()]);
  }

  take(): Row[] {
    for (const [kind, row] of this.unfinished) this.endRow(kind, row);
    return this.rows.splice(0);
  }
}

/** A SQL condition on a row of the vocabulary. A space in a fragment stands for the edge of a word. */
function containsAny(fragments: string[]): SQL {
  const tests = fragments.map((fragment) => sql`strpos(words, ${fragment}) > 0`);
  const withNumbers = fragments.some((fragment) => DIGITS_ONLY.test(fragment.trim()));
  const initials = fragments.map((fragment) =>
    fragment[0] === " " ? Buffer.from(fragment)[1] : undefined,
  );
  return all([
    // Naming both values lets PostgreSQL use the next column of the index too.
    withNumbers ? sql`digits_only in (false, true)` : sql`not digits_only`,
    initials.includes(undefined) ? undefined : sql`initial = any(${array(initials, "integer")})`,
    sql`(${sql.join(tests, sql` or `)})`,
  ]);
}

/** Picks the matching words out of a row. SQL would have to split the whole row to do so. */
function* wordsContaining(row: string, fragments: string[]): Generator<string> {
  for (const fragment of fragments) {
    for (let at = row.indexOf(fragment); at >= 0 && at < row.length - 1; ) {
      const end = row.indexOf(" ", at + 1);
      yield row.slice(row.lastIndexOf(" ", at) + 1, end);
      at = row.indexOf(fragment, end);
    }
  }
}

/** Each dataset's words that contain one of the fragments. A dataset with more than `most` is left out. */
export async function expandWord(
  db: Db,
  datasetIds: number[],
  fragments: string[],
  most: number,
): Promise<Map<number, string[]>> {
  const found = new Map(datasetIds.map((id) => [id, { rows: 0, words: new Set<string>() }]));
  const query = sql`select id, words from unnest(${array(datasetIds, "integer")}) as id,
    lateral (select words from ${vocabulary}
      where dataset_id = id and ${containsAny(fragments)} limit ${MOST_ROWS + 1}) as matching`;
  await statement(db, query).forEach(({ id, words }) => {
    const soFar = found.get(id);
    if (!soFar) return;
    for (const word of wordsContaining(words, fragments)) soFar.words.add(word);
    if (++soFar.rows > MOST_ROWS || soFar.words.size > most) found.delete(id);
  });
  return new Map([...found].map(([id, { words }]) => [id, [...words]]));
}

/**
 * Candidates for a spelling suggestion: words of about this length with the same first or second
 * half. A single typo can spoil only one of the two.
 */
export async function wordsResembling(
  db: Db,
  datasetIds: number[],
  word: string,
): Promise<{ word: string; datasetId: number }[]> {
  const letters = [...word];
  const middle = letters.length >> 1;
  const halves = [
    ` ${letters.slice(0, middle).join("")}`,
    `${letters.slice(middle + 1).join("")} `,
  ];
  const found = new Map<string, { word: string; datasetId: number }>();
  const query = sql`select words, dataset_id::text from ${vocabulary}
    where dataset_id = any(${array(datasetIds, "integer")}) and ${containsAny(halves)}`;
  const rows = statement(db, query).values().cursor(ROWS_AT_ONCE);
  for await (const some of rows) {
    for (const [row, id] of some) {
      for (const near of wordsContaining(row, halves)) {
        if (Math.abs(near.length - word.length) > 1) continue;
        found.set(`${id} ${near}`, { word: near, datasetId: Number(id) });
      }
    }
  }
  return [...found.values()];
}
