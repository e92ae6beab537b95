import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { vocabulary } from "@/db/schema/records";
import type { Dataset } from "@/lib/dictionary/types";
import { SHORTENED } from "@/lib/query/words";
import { array } from "./names";
import { selectValues } from "./run";

// The vocabulary only ever grows, and may hold a word twice or one that no record has any longer.
// So writers never wait for each other, and what it yields is always checked against the records.

/** Short enough that PostgreSQL stores a row uncompressed, and scans it at full speed. */
const ROW_LENGTH = 1500;
const REMEMBERED_WORDS = 200_000;
const DIGITS_ONLY = /^[0-9]+$/;

class WordPile {
  private seen = new Set<string>();
  private rows: string[] = [];
  private row: string[] = [];
  private rowLength = 0;

  add(word: string): void {
    if (this.seen.has(word)) return;
    if (this.seen.size >= REMEMBERED_WORDS) this.seen.clear();
    // V8 keeps a longer substring as a view of its whole source, which must not stay in memory.
    const own = word.length > 12 ? Buffer.from(word).toString() : word;
    this.seen.add(own);
    this.row.push(own);
    this.rowLength += own.length + 1;
    if (this.rowLength > ROW_LENGTH) this.endRow();
  }

  private endRow(): void {
    if (this.row.length > 0) this.rows.push(this.row.join(" "));
    this.row = [];
    this.rowLength = 0;
  }

  take(): string[] {
    this.endRow();
    return this.rows.splice(0);
  }
}

/** Collects the words of records as they are written. */
export class Vocabulary {
  private readonly numbers = new WordPile();
  private readonly others = new WordPile();

  add(words: readonly string[]): void {
    for (const word of words) {
      const digitsOnly = word.charCodeAt(0) < 58 && DIGITS_ONLY.test(word);
      (digitsOnly ? this.numbers : this.others).add(word);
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

/** The words that hold one of the parts, with their dataset. */
function wordsHolding(datasetIds: number[], parts: string[], withNumbers: boolean): SQL {
  const holds = (text: SQL) =>
    sql.join(
      parts.map((part) => sql`strpos(${text}, ${part}) > 0`),
      sql` or `,
    );
  return sql`select dataset_id, word
    from ${vocabulary}, string_to_table(words, ' ') as word
    where dataset_id = any(${array(datasetIds, "integer")})
      and ${withNumbers ? sql`true` : sql`not digits_only`}
      and (${holds(sql`words`)}) and (${holds(sql`word`)})`;
}

/** The dataset's words that may match, or undefined when there are more than `most`. */
export async function expandWord(
  db: Db,
  dataset: Dataset,
  { part, openStart, openEnd }: { part: string; openStart: boolean; openEnd: boolean },
  most: number,
): Promise<string[] | undefined> {
  const pattern = `${openStart ? "%" : ""}${part}${openEnd ? "%" : ""}`;
  const rows = await selectValues(
    db,
    sql`select word from (${wordsHolding([dataset.id], [part, SHORTENED], DIGITS_ONLY.test(part))}) as found
      where word like ${pattern} or word like ${`%${SHORTENED}`} limit ${most + 1}`,
  );
  return rows.length > most ? undefined : [...new Set(rows.map(([word]) => String(word)))];
}

/** Words of about this length that share a half with it, as any one slip of the hand leaves. */
export async function wordsResembling(
  db: Db,
  datasetIds: number[],
  word: string,
): Promise<{ word: string; datasetId: number }[]> {
  const letters = [...word];
  const middle = letters.length >> 1;
  const halves = [letters.slice(0, middle).join(""), letters.slice(middle + 1).join("")];
  const rows = await selectValues(
    db,
    sql`select distinct word, dataset_id::text from (${wordsHolding(datasetIds, halves, false)}) as found
      where abs(length(word) - ${letters.length}) <= 1
        and (starts_with(word, ${halves[0]}) or word like ${`%${halves[1]}`})`,
  );
  return rows.map(([found, datasetId]) => ({ word: String(found), datasetId: Number(datasetId) }));
}
