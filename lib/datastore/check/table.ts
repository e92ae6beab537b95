import { sql } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import type { Dataset, Description } from "@/lib/model/dataset";
import { checkIndexEntries, checkRecords, checkVocabulary } from "./contents";
import type { Finding } from "./finding";
import { checkFormerValues, removeOrphanedFormerValues } from "./former-values";
import { advanceSequence, checkCounts, checkMetadata, checkSequence } from "./numbers";
import { checkShape } from "./shape";
import { checkWordLists } from "./word-lists";

async function checkContents(tx: Transaction, description: Description, isReadable: boolean) {
  const { dataset } = description;
  // Turn index scans off, so that the checks read the table itself. An index may be what is
  // damaged.
  await tx.execute(sql`select set_config('statement_timeout', '0', true), set_config(name, 'off', true)
    from unnest('{jit, enable_indexscan, enable_indexonlyscan, enable_bitmapscan}'::text[]) as name`);
  const metadata = await checkMetadata(tx, dataset);
  if (metadata.length > 0) return metadata;
  const numbers = [
    ...(await checkCounts(tx, dataset)),
    ...(await checkSequence(tx, dataset)),
    ...(await checkFormerValues(tx, dataset)),
  ];
  if (!isReadable) return numbers;
  const vocabulary = await checkVocabulary(tx, dataset);
  const indexes = await checkIndexEntries(tx, dataset);
  const records = await checkRecords(tx, description);
  // The word lists are built from `_words`, so if that is wrong they would only report it again.
  const lists = records.length === 0 ? await checkWordLists(tx, dataset) : [];
  return [...numbers, ...records, ...vocabulary, ...indexes, ...lists];
}

/** Finds all that is wrong with a dataset's table. The caller must hold `lockDataset`. */
export async function checkTable(description: Description): Promise<Finding[]> {
  const shape = await checkShape(db(), description);
  if (shape.some(({ derived }) => !derived)) return shape;
  const isReadable = shape.every(({ code }) => code === "check_index");
  const options = { pool: "bulk", snapshot: true } as const;
  const contents = await transaction((tx) => checkContents(tx, description, isReadable), options);
  return [...shape, ...contents];
}

/** Repairs what rebuilding the table does not: the next record id, and former values without a record. */
export async function repairBeforeRebuild(tx: Transaction, dataset: Dataset): Promise<void> {
  await advanceSequence(tx, dataset);
  await removeOrphanedFormerValues(tx, dataset);
}
