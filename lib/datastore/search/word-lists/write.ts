// Builds and stores the word lists and the vocabulary of a dataset, one segment at a time.

import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords, vocabulary, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/model/dataset";
import { copyOut } from "../../sql/copy-out";
import { copyRows } from "../../sql/copy-rows";
import { table } from "../../sql/names";
import { selectValues } from "../../sql/run";
import { ListBuilder } from "./builder";
import { SEGMENT_SIZE } from "./format";
import { VocabularyRows } from "./vocabulary";

type Batch = ReturnType<ListBuilder["take"]>;

const TABLES = [unlistedRecords, wordLists, vocabulary];
const TAB = 0x09;
const ZERO = 0x30;
/** The builder can be emptied only between queries, so these bound how far one can overfill it. */
const RECORDS_IN_QUERY = 10_000;
const BYTES_IN_QUERY = 2_000_000;

/**
 * Yields a segment's rows of `word_lists`, in several batches if it has very many words. No query is
 * running when a batch is yielded, so the caller may use the transaction to store it.
 */
export async function* buildSegment(
  tx: Transaction,
  dataset: Dataset,
  segment: number,
  builder: ListBuilder,
): AsyncGenerator<Batch> {
  const base = segment * SEGMENT_SIZE;
  for (let next = 0, first = -1; next > first; ) {
    first = next;
    const records = sql`select _record_id - ${base}, _status, _words from (
        select _record_id, _status, _words,
          sum(octet_length(_words)) over (order by _record_id rows unbounded preceding) as _size
        from ${table(dataset)}
        where _record_id between ${base + first} and ${base + SEGMENT_SIZE - 1} and _status <> 'loaded'
        order by _record_id limit ${RECORDS_IN_QUERY}) as some_records
      where _size - octet_length(_words) < ${BYTES_IN_QUERY} order by _record_id`;
    for await (const lines of copyOut(tx, records, sql`format text`)) {
      for (const line of lines) {
        let [offset, at] = [0, 0];
        for (; line[at] !== TAB; at++) offset = 10 * offset + (line[at] as number) - ZERO;
        builder.addRecord(offset, line, at + 1);
        next = offset + 1;
      }
    }
    if (builder.isFull) yield builder.take();
  }
  yield builder.take();
}

export async function segmentsOf(tx: Transaction, dataset: Dataset): Promise<number[]> {
  const [[id] = []] = await selectValues(
    tx,
    sql`select max(_record_id)::text from ${table(dataset)}`,
  );
  const length = Math.floor(Number(id ?? -1) / SEGMENT_SIZE) + 1;
  return Array.from({ length }, (_, segment) => segment);
}

async function storeBatch(
  tx: Transaction,
  { id }: Dataset,
  segment: number,
  batch: Batch,
): Promise<void> {
  const words = new VocabularyRows();
  function* lists() {
    for (const [bucket, entries] of batch) {
      words.add(entries);
      yield [id, segment, bucket, entries];
    }
  }
  await copyRows(tx, sql`${wordLists} (dataset_id, segment, bucket, entries)`, lists());
  const rows = words.take().map((row) => [id, segment, ...row]);
  await copyRows(tx, sql`${vocabulary} (dataset_id, segment, digits_only, initial, words)`, rows);
}

/** Rebuilds these segments. `source` names the table to read, while a rebuilt one has yet to replace the dataset's own. */
export async function indexSegments(
  tx: Transaction,
  dataset: Dataset,
  segments: readonly number[],
  source: Dataset = dataset,
): Promise<void> {
  const builder = new ListBuilder();
  for (const segment of segments) {
    // Delete before reading the records: a change that commits in between then stays marked as unindexed.
    for (const stored of TABLES) {
      await tx
        .delete(stored)
        .where(and(eq(stored.datasetId, dataset.id), eq(stored.segment, segment)));
    }
    for await (const batch of buildSegment(tx, source, segment, builder)) {
      await storeBatch(tx, dataset, segment, batch);
    }
  }
}

export async function dropWordLists(tx: Transaction, dataset: Dataset): Promise<void> {
  for (const stored of TABLES) {
    await tx.delete(stored).where(eq(stored.datasetId, dataset.id));
  }
}

/** Rebuilds every segment. It takes no lock, so nobody else may be writing to the table. */
export async function indexAllRecords(
  tx: Transaction,
  dataset: Dataset,
  source: Dataset = dataset,
): Promise<void> {
  await dropWordLists(tx, dataset);
  await indexSegments(tx, dataset, await segmentsOf(tx, source), source);
}
