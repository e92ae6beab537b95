import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { vocabulary } from "@/db/schema/word-lists";
import { Bytes, SPACE } from "../bytes";
import { all } from "../filter";
import { array } from "../names";
import { statement } from "../run";
import { BUCKETS, Entries, hashOf, STATUS_SLOT } from "./format";

// The vocabulary has each segment's listed words, whatever their field or their record's status.
// So what it yields is never shown before a search has found it.

/** A pattern brings a whole row for each of its words. */
const ROW_LENGTH = 400;
/** Of one dataset, for one pattern. */
const MOST_ROWS = 10_000;
const ROWS_AT_ONCE = 2000;
const DIGITS_ONLY = /^[0-9]+$/;
/** How many of a bucket's words are remembered, at most. One that is listed twice does no harm. */
const RECENT_WORDS = 256;
const [ZERO, NINE] = [0x30, 0x39];

type Row = [digitsOnly: boolean, initial: number, words: Buffer];

function isNumber(bytes: Buffer, start: number, end: number): boolean {
  let at = start;
  while (at < end && (bytes[at] as number) >= ZERO && (bytes[at] as number) <= NINE) at++;
  return at === end;
}

/** Gathers the words of lists into rows of the vocabulary. */
export class VocabularyRows {
  private readonly rows: Row[] = [];
  /** The rows being filled, by twice their initial, plus one for numbers. */
  private readonly open = new Map<number, Bytes>();
  /** Where words start and end, by their hash. */
  private readonly recent = new Int32Array(2 * RECENT_WORDS);

  add(entries: Buffer): void {
    // A word that stands at several places has all their entries in this bucket.
    const recent = this.recent.fill(0);
    for (const entry = new Entries(entries, 0); entry.next(); ) {
      const { wordStart: start, wordEnd: end } = entry;
      const at = 2 * (Math.floor((hashOf(entries, start, end) >>> 0) / BUCKETS) % RECENT_WORDS);
      if (entry.slot === STATUS_SLOT || entry.isOf(entries, recent[at], recent[at + 1])) continue;
      recent[at] = start;
      recent[at + 1] = end;
      const kind = 2 * (entries[start] as number) + Number(isNumber(entries, start, end));
      let row = this.open.get(kind);
      if (!row) {
        row = new Bytes();
        this.open.set(kind, row);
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
    for (const [kind, row] of this.open) this.endRow(kind, row);
    return this.rows.splice(0);
  }
}

/** Of a row of the vocabulary. A space in a piece stands for the edge of a word. */
function holdsAny(pieces: string[]): SQL {
  const holds = pieces.map((piece) => sql`strpos(words, ${piece}) > 0`);
  const withNumbers = pieces.some((piece) => DIGITS_ONLY.test(piece.trim()));
  const initials = pieces.map((piece) => (piece[0] === " " ? Buffer.from(piece)[1] : undefined));
  return all([
    withNumbers ? sql`digits_only in (false, true)` : sql`not digits_only`,
    initials.includes(undefined) ? undefined : sql`initial = any(${array(initials, "integer")})`,
    sql`(${sql.join(holds, sql` or `)})`,
  ]);
}

/** Here and not in SQL, which would have to split the whole row. */
function* wordsHolding(row: string, pieces: string[]): Generator<string> {
  for (const piece of pieces) {
    for (let at = row.indexOf(piece); at >= 0 && at < row.length - 1; ) {
      const end = row.indexOf(" ", at + 1);
      yield row.slice(row.lastIndexOf(" ", at) + 1, end);
      at = row.indexOf(piece, end);
    }
  }
}

/** Each dataset's words that hold one of the pieces. One with more than `most` is left out. */
export async function expandWord(
  db: Db,
  datasetIds: number[],
  pieces: string[],
  most: number,
): Promise<Map<number, string[]>> {
  const found = new Map(datasetIds.map((id) => [id, { rows: 0, words: new Set<string>() }]));
  const query = sql`select id, words from unnest(${array(datasetIds, "integer")}) as id,
    lateral (select words from ${vocabulary}
      where dataset_id = id and ${holdsAny(pieces)} limit ${MOST_ROWS + 1}) as holding`;
  await statement(db, query).forEach(({ id, words }) => {
    const soFar = found.get(id);
    if (!soFar) return;
    for (const word of wordsHolding(words, pieces)) soFar.words.add(word);
    if (++soFar.rows > MOST_ROWS || soFar.words.size > most) found.delete(id);
  });
  return new Map([...found].map(([id, { words }]) => [id, [...words]]));
}

/** Words of about this length that share a half with it, as any one slip of the hand leaves. */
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
    where dataset_id = any(${array(datasetIds, "integer")}) and ${holdsAny(halves)}`;
  const rows = statement(db, query).values().cursor(ROWS_AT_ONCE);
  for await (const some of rows) {
    for (const [row, id] of some) {
      for (const near of wordsHolding(row, halves)) {
        if (Math.abs(near.length - word.length) > 1) continue;
        found.set(`${id} ${near}`, { word: near, datasetId: Number(id) });
      }
    }
  }
  return [...found.values()];
}
