// Reads and updates the stored number of records of each status, which saves counting a table.

import { sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import type { DatasetView } from "@/lib/model/access/view";
import type { Dataset } from "@/lib/model/dataset";
import { STATUSES, type Status } from "@/lib/model/record";
import { array } from "../sql/names";
import { selectPrepared } from "../sql/run";

export type StatusCounts = Record<Status, number>;

export function noCounts(): StatusCounts {
  return { loaded: 0, new: 0, published: 0, suspended: 0, deleted: 0 };
}

/**
 * Reads the counts of these views, and returns a lookup. A status that a view may not see counts
 * zero.
 */
export async function readCounts(
  db: Db,
  views: readonly DatasetView[],
): Promise<(view: DatasetView) => StatusCounts> {
  const ids = views.map((view) => view.dataset.id);
  const rows = await selectPrepared(
    db,
    sql`select dataset_id || ' ' || status, count::text from ${recordCounts}
      where dataset_id = any(${array(ids, "integer")})`,
  );
  const stored = new Map(rows.map(([key, count]) => [key, Number(count)]));
  return ({ dataset, statuses }) => {
    const counts = noCounts();
    for (const status of statuses) counts[status] = stored.get(`${dataset.id} ${status}`) ?? 0;
    return counts;
  };
}

export async function adjustCounts(
  tx: Transaction,
  dataset: Dataset,
  differences: StatusCounts,
): Promise<void> {
  const rows = STATUSES.filter((status) => differences[status] !== 0).map((status) => ({
    datasetId: dataset.id,
    status,
    count: differences[status],
  }));
  if (rows.length === 0) return;
  await tx
    .insert(recordCounts)
    .values(rows)
    .onConflictDoUpdate({
      target: [recordCounts.datasetId, recordCounts.status],
      set: { count: sql`${recordCounts.count} + excluded.count` },
    });
}
