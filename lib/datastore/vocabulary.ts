import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { vocabulary } from "@/db/schema/records";
import type { Dataset } from "@/lib/dictionary/types";
import { SPACE } from "./bytes";
import { array } from "./names";
import { statement } from "./run";
import { WordPile } from "./word-pile";

// The vocabulary only ever grows, and may hold a word twice or one that no record has any longer.
// So writers never wait for each other, and what it yields is always checked against the records.

const ROWS_AT_ONCE = 500;
const DIGITS_ONLY = /^[0-9]+$/;
const NINE = 0x39;
const FNV_BASIS = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;

/** Collects the words of records as they are written. */
export class Vocabulary {
  private readonly numbers = new WordPile();
  private readonly others = new WordPile();

  /** Takes words in UTF-8 with a space between each two. */
  add(source: Uint8Array, from: number, to: number): void {
    for (let start = from, end = from; start < to; start = ++end) {
      let hash = FNV_BASIS;
      let digitsOnly = true;
      for (; end < to && source[end] !== SPACE; end++) {
        const byte = source[end] as number;
        hash = Math.imul(hash ^ byte, FNV_PRIME);
        digitsOnly &&= byte <= NINE;
      }
      (digitsOnly ? this.numbers : this.others).add(source, start, end, hash ^ (hash >> 15));
    }
  }

  /** Stores what was added since the last call. */
  async save(tx: Transaction, dataset: Dataset): Promise<void> {
    const numbers = this.numbers.take();
    const rows = [...numbers, ...this.others.take()];
    if (rows.length === 0) return;
    await tx.execute(sql`
      insert into ${vocabulary} (dataset_id, digits_only, words)
      select ${dataset.id}::int, place <= ${numbers.length}::int, words
      from unnest(${array(rows, "text")}) with ordinality as given (words, place)`);
  }
}

/** Of a row of the vocabulary. A space in a piece stands for the edge of a word. */
function holdsAny(pieces: string[]): SQL {
  const holds = pieces.map((piece) => sql`strpos(words, ${piece}) > 0`);
  const withNumbers = pieces.some((piece) => DIGITS_ONLY.test(piece.trim()));
  return sql`${withNumbers ? sql`true` : sql`not digits_only`} and (${sql.join(holds, sql` or `)})`;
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
      where dataset_id = id and ${holdsAny(pieces)} limit ${most + 1}) as holding`;
  await statement(db, query).forEach(({ id, words }) => {
    const soFar = found.get(id);
    if (!soFar) return;
    for (const word of wordsHolding(words, pieces)) soFar.words.add(word);
    if (++soFar.rows > most || soFar.words.size > most) found.delete(id);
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
