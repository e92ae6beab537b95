// Keeps track of the records that changed since their segment was indexed, in the table
// `unlisted_records`. This lets a write leave the word lists alone, and still be found at once.

import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/model/dataset";
import { table } from "../../sql/names";
import { selectValues } from "../../sql/run";
import { SEGMENT_SIZE } from "./format";

/** An aggregate of the selected records' ids as a multirange, for `IdSet.addRanges`. */
export const ID_RANGES: SQL = sql`range_agg(int8range(_record_id, _record_id + 1))`;

/**
 * Tells searches to read these records from the table, since their postings are out of date.
 * Returns how many there are in each segment. With `isOverdue`, the next run of the chore indexes them.
 */
export async function markUnindexed(
  tx: Transaction,
  dataset: Dataset,
  which: SQL,
  { isOverdue = false }: { isOverdue?: boolean } = {},
): Promise<[segment: number, count: number][]> {
  const rows = await selectValues(
    tx,
    sql`insert into ${unlistedRecords} (dataset_id, segment, ids, count, since)
      select ${dataset.id}::int, _record_id / ${sql.raw(String(SEGMENT_SIZE))},
        ${ID_RANGES}, count(*), ${isOverdue ? sql`'-infinity'::timestamptz` : sql`now()`}
      from ${table(dataset)} where ${which} and _status <> 'loaded' group by 2
      returning segment::text, count::text`,
  );
  return rows.map(([segment, count]) => [Number(segment), Number(count)]);
}
