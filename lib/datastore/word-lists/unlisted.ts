import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/dictionary/types";
import { table } from "../names";
import { selectValues } from "../run";
import { SEGMENT_SIZE } from "./format";

/** Of the selected records, for `IdSet.addRanges`. */
export const ID_RANGES: SQL = sql`range_agg(int8range(_record_id, _record_id + 1))`;

/**
 * Tells searches to read these records from the table, since the word lists no longer hold for them.
 * Returns how many there are in each segment. `isOverdue` has the next round list them anew.
 */
export async function markUnlisted(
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
