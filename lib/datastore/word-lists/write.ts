import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords, vocabulary, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/dictionary/types";
import { copyOut } from "../copy-out";
import { copyRows } from "../copy-rows";
import { table } from "../names";
import { selectValues } from "../run";
import { ListBuilder } from "./builder";
import { SEGMENT_SIZE } from "./format";
import { VocabularyRows } from "./vocabulary";

type Part = ReturnType<ListBuilder["take"]>;

const TABLES = [unlistedRecords, wordLists, vocabulary];
const TAB = 0x09;
const ZERO = 0x30;
/** The builder is emptied only between two queries, so one must not bring much. */
const RECORDS_IN_QUERY = 10_000;
const BYTES_IN_QUERY = 2_000_000;

/** The rows that list a segment's records, in one part or several. The transaction is free between them. */
export async function* listsOfSegment(
  tx: Transaction,
  dataset: Dataset,
  segment: number,
  builder: ListBuilder,
): AsyncGenerator<Part> {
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

async function storePart(
  tx: Transaction,
  { id }: Dataset,
  segment: number,
  part: Part,
): Promise<void> {
  const words = new VocabularyRows();
  function* lists() {
    for (const [bucket, entries] of part) {
      words.add(entries);
      yield [id, segment, bucket, entries];
    }
  }
  await copyRows(tx, sql`${wordLists} (dataset_id, segment, bucket, entries)`, lists());
  const rows = words.take().map((row) => [id, segment, ...row]);
  await copyRows(tx, sql`${vocabulary} (dataset_id, segment, digits_only, initial, words)`, rows);
}

/** `source` is where the records are, if that is not yet the dataset's own table. */
export async function listSegments(
  tx: Transaction,
  dataset: Dataset,
  segments: readonly number[],
  source: Dataset = dataset,
): Promise<void> {
  const builder = new ListBuilder();
  for (const segment of segments) {
    // Before the records are read, so that a change that commits meanwhile keeps its mark.
    for (const stored of TABLES) {
      await tx
        .delete(stored)
        .where(and(eq(stored.datasetId, dataset.id), eq(stored.segment, segment)));
    }
    for await (const part of listsOfSegment(tx, source, segment, builder)) {
      await storePart(tx, dataset, segment, part);
    }
  }
}

export async function dropLists(tx: Transaction, dataset: Dataset): Promise<void> {
  for (const stored of TABLES) {
    await tx.delete(stored).where(eq(stored.datasetId, dataset.id));
  }
}

/** For a table that nobody else writes to. */
export async function listAll(
  tx: Transaction,
  dataset: Dataset,
  source: Dataset = dataset,
): Promise<void> {
  await dropLists(tx, dataset);
  await listSegments(tx, dataset, await segmentsOf(tx, source), source);
}
