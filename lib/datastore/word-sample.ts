import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Dataset } from "@/lib/dictionary/types";
import { table } from "./names";
import { selectValues } from "./run";

export const SAMPLE_SIZE = 300;
const LONGEST_WORDS = 2000;
const MOST_DATASETS = 100;
const FRESH_MILLISECONDS = 10 * 60_000;

const samples = new Map<number, { words: string[]; takenAt: number }>();

/**
 * The `_words` of some records of a dataset, whatever their status, as they were a while ago. Fit
 * only for choosing between ways to the same result.
 */
export async function sampleWords(db: Db, dataset: Dataset, size: number): Promise<string[]> {
  const known = samples.get(dataset.id);
  if (known && Date.now() - known.takenAt < FRESH_MILLISECONDS) return known.words;
  const rows = await selectValues(
    db,
    sql`select left(_words, ${LONGEST_WORDS}::int) from ${table(dataset)}
      tablesample system (${(100 * SAMPLE_SIZE) / size}::real) limit ${2 * SAMPLE_SIZE}`,
  );
  if (samples.size >= MOST_DATASETS) samples.clear();
  const words = rows.map(String);
  samples.set(dataset.id, { words, takenAt: Date.now() });
  return words;
}
