import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords, wordLists } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/dictionary/types";
import { selectValues, statement } from "../run";
import { ListBuilder } from "../word-lists/builder";
import { Entries, hashOf, SEGMENT_SIZE } from "../word-lists/format";
import { IdSet } from "../word-lists/id-set";
import { listsOfSegment, segmentsOf } from "../word-lists/write";
import type { Finding } from "./finding";

/** A sum over every word of every listed record, whatever the order and the parts they come in. */
class Checksum {
  value = 0;

  constructor(
    private readonly segment: number,
    private readonly unlisted: IdSet,
  ) {}

  addRow(bucket: number, row: Buffer): void {
    for (const entry = new Entries(row, this.segment); entry.next(); ) {
      const term = hashOf(Buffer.from(entry.word())) + Math.imul(entry.place, 0x85ebca6b) + bucket;
      entry.addIdsTo({ addRun: (first, end) => this.addRun(term, first, end) });
    }
  }

  private addRun(term: number, first: number, end: number): void {
    for (let id = first; id < Math.min(end, first + SEGMENT_SIZE); id++) {
      if (this.unlisted.has(id)) continue;
      const mixed = Math.imul(term ^ Math.imul(id, 0x9e3779b1), 0xc2b2ae35);
      this.value = (this.value + (mixed ^ (mixed >>> 16))) | 0;
    }
  }
}

/** Lists each segment again, and compares that with what is stored. */
export async function checkWordLists(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const own = sql`dataset_id = ${dataset.id}`;
  const unlisted = new IdSet();
  unlisted.addRanges(
    (await selectValues(tx, sql`select ids::text from ${unlistedRecords} where ${own}`)).join(" "),
  );
  const stored = await selectValues(
    tx,
    sql`select distinct segment::text from ${wordLists} where ${own}`,
  );
  const builder = new ListBuilder();
  const findings: Finding[] = [];
  for (const segment of new Set([...(await segmentsOf(tx, dataset)), ...stored.map(Number)])) {
    const [wanted, found] = [new Checksum(segment, unlisted), new Checksum(segment, unlisted)];
    for await (const rows of listsOfSegment(tx, dataset, segment, builder)) {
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
