import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import type { DatasetView } from "@/lib/model/access/view";
import { array, table } from "../../sql/names";
import { selectValues } from "../../sql/run";

function visibleSql(view: DatasetView, ids: readonly number[]): SQL {
  return sql`select _record_id::text from ${table(view.dataset)}
    where _record_id = any(${array(ids, "bigint")}) and _status = any(${array(view.statuses, "text")})`;
}

/** The ids of those of these records that the view may see. */
export async function visibleIds(
  db: Db,
  view: DatasetView,
  ids: readonly number[],
): Promise<number[]> {
  return (await selectValues(db, visibleSql(view, ids))).map(([id]) => Number(id));
}

/**
 * Whether the view may see the record. If so, it cannot be destroyed until the transaction ends.
 */
export async function lockVisibleRecord(
  tx: Transaction,
  view: DatasetView,
  id: number,
): Promise<boolean> {
  return (await selectValues(tx, sql`${visibleSql(view, [id])} for key share`)).length > 0;
}
