import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { vocabulary } from "@/db/schema/word-lists";
import { array } from "../names";
import { statement } from "../run";
import { Entries, STATUS_SLOT } from "./format";

// The vocabulary has each segment's listed words, whatever their field or their record's status.
// So what it yields is never shown before a search has found it.

/** A pattern brings a whole row for each of its words. */
const ROW_LENGTH = 400;
/** Of one dataset, for one pattern. */
const MOST_ROWS = 10_000;
const ROWS_AT_ONCE = 2000;
const DIGITS_ONLY = /^[0-9]+$/;

type Row = [digitsOnly: boolean, words: string];

/** Gathers the words of lists into rows of the vocabulary. */
export class VocabularyRows {
  private readonly rows: Row[] = [];
  private readonly open = { numbers: " ", others: " " };

  add(entries: Buffer): void {
    // A word that stands at several places has all their entries in this bucket.
    const words = new Set<string>();
    for (const entry = new Entries(entries, 0); entry.next(); ) {
      if (entry.slot !== STATUS_SLOT) words.add(entry.word());
    }
    for (const word of words) {
      const kind = DIGITS_ONLY.test(word) ? "numbers" : "others";
      this.open[kind] += `${word} `;
      if (this.open[kind].length > ROW_LENGTH) this.endRow(kind);
    }
  }

  private endRow(kind: "numbers" | "others"): void {
    if (this.open[kind] !== " ") this.rows.push([kind === "numbers", this.open[kind]]);
    this.open[kind] = " ";
  }

  take(): Row[] {
    this.endRow("numbers");
    this.endRow("others");
    return this.rows.splice(0);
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
