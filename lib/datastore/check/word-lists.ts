import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/model/dataset";
import { ListBuilder } from "../search/word-lists/builder";
import { EntryReader, hashOf, SEGMENT_SIZE } from "../search/word-lists/format";
import { IdSet } from "../search/word-lists/id-set";
import { buildSegment, segmentsOf } from "../search/word-lists/write";
import { selectValues, statement } from "../sql/run";
import type { Finding } from "./finding";

/** A sum over every word of every indexed record. It does not depend on the order or the batches of the rows. */
class Checksum {
  value = 0;

  constructor(
    private readonly segment: number,
    private readonly unindexed: IdSet,
  ) {}

  addRow(bucket: number, row: Buffer): void {
    for (const entry = new EntryReader(row, this.segment); entry.next(); ) {
      const entryHash =
        hashOf(Buffer.from(entry.word())) + Math.imul(entry.tag, 0x85ebca6b) + bucket;
      entry.addIdsTo({ addRun: (first, end) => this.addRun(entryHash, first, end) });
    }
  }

  private addRun(entryHash: number, first: number, end: number): void {
    for (let id = first; id < Math.min(end, first + SEGMENT_SIZE); id++) {
      if (this.unindexed.has(id)) continue;
      const mixed = Math.imul(entryHash ^ Math.imul(id, 0x9e3779b1), 0xc2b2ae35);
      this.value = (this.value + (mixed ^ (mixed >>> 16))) | 0;
    }
  }
}

/** Builds each segment again in memory, and compares that with what is stored. */
export async function checkWordLists(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const own = sql`dataset_id = ${dataset.id}`;
  const unindexed = new IdSet();
  unindexed.addRanges(
    (await selectValues(tx, sql`select ids::text from ${unlistedRecords} where ${own}`)).join(" "),
  );
  const stored = await selectValues(
    tx,
    sql`select distinct segment::text from ${wordLists} where ${own}`,
  );
  const builder = new ListBuilder();
  const findings: Finding[] = [];
  for (const segment of new Set([...(await segmentsOf(tx, dataset)), ...stored.map(Number)])) {
    const [wanted, found] = [new Checksum(segment, unindexed), new Checksum(segment, unindexed)];
    for await (const rows of buildSegment(tx, dataset, segment, builder)) {
      for (const [bucket, entries] of rows) wanted.addRow(bucket, entries);
    }
    const rows = sql`select bucket, entries from ${wordLists} where ${own} and segment = ${segment}`;
    await statement(tx, rows).forEach(({ bucket, entries }) => {
      found.addRow(bucket, entries);
    });
    if (wanted.value === found.value) continue;
    const first = segment * SEGMENT_SIZE;
    const params = { first: String(first || 1), last: String(first + SEGMENT_SIZE - 1) };
    findings.push({ code: "check_word_lists", params, derived: true });
  }
  return findings;
}
