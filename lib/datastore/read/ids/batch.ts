import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { changes, recordHistory } from "@/db/schema/records";
import type { Dataset } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { noCounts } from "../../schema/counts";
import { table } from "../../sql/names";
import { selectValues } from "../../sql/run";

/**
 * The ids of the records that a batch added, ascending. `withChanged` also includes those that it
 * changed, or whose conflicts it raised, repeated or outdated. They are fetched as one JSON text,
 * because a million rows of one number each would take far more memory.
 */
export async function idsOfBatch(
  db: Db,
  dataset: Dataset,
  batchId: number,
  withChanged = false,
): Promise<number[]> {
  const changed = sql`union select record_id from ${recordHistory}
    where change_id in (select id from ${changes} where batch_id = ${batchId})
    union select record_id from ${importConflicts} where dataset_id = ${dataset.id}
      and (${batchId} in (batch_id, outdated_by) or ${batchId} = any(repeated_by))`;
  const [[ids] = []] = await selectValues(
    db,
    sql`select json_agg(_record_id order by _record_id)::text
      from (select _record_id from ${table(dataset)} where _batch_id = ${batchId}
        ${withChanged ? changed : sql``}) as found`,
  );
  return JSON.parse(ids ?? "[]");
}

export async function countBatch(
  db: Db,
  dataset: Dataset,
  batchId: number,
): Promise<Record<Status, number>> {
  const rows = await selectValues(
    db,
    sql`select _status, count(*)::text from ${table(dataset)}
      where _batch_id = ${batchId} group by _status`,
  );
  const counts = noCounts();
  for (const [status, count] of rows) counts[status as Status] = Number(count);
  return counts;
}
