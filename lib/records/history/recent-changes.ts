import { and, desc, eq, gt, inArray, isNull, sql } from "drizzle-orm";
import { users } from "@/db/schema/accounts";
import { fields } from "@/db/schema/dictionary";
import { changes, recordHistory } from "@/db/schema/records";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { read } from "@/lib/datastore/sql";
import { type Actor, canEverywhere, requireEverywhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";

/** A bulk change can hold millions of records, so they are counted only this far. */
export const COUNTED_RECORDS = 1000;

export interface RecentChange {
  id: number;
  at: Date;
  view: DatasetView;
  /** Null for a `datacamp` command. */
  author: Author | null;
  /** More than `COUNTED_RECORDS` stands for any larger number. */
  records: number;
  firstRecordId: number;
}

/** The last changes of existing records in these views, other than by imports. Newest first. */
export async function recentChanges(
  actor: Actor,
  views: DatasetView[],
  limit: number,
): Promise<RecentChange[]> {
  requireEverywhere(actor, "view_hidden_records");
  const byId = new Map(views.map((view) => [view.dataset.id, view]));
  const hidden = sql`array(select ${fields.id}::text from ${fields} where ${fields.hidden})`;
  const seen = canEverywhere(actor, "view_hidden_fields")
    ? sql`true`
    : sql`${recordHistory.differences} - ${hidden} <> '{}'`;
  const touched = sql`(
    select count(*)::int as records, min(record_id) as first from (
      select record_id from ${recordHistory}
      where ${recordHistory.changeId} = ${changes.id} and ${seen}
      order by record_id limit ${COUNTED_RECORDS + 1}) listed) touched`;
  const records = sql<number>`touched.records`;
  const { id, at, datasetId, userId } = changes;
  const firstRecordId = sql`touched.first`.mapWith(Number);
  const rows = await read((tx) =>
    tx
      .select({ id, at, datasetId, author: AUTHOR, records, firstRecordId })
      .from(changes)
      .crossJoinLateral(touched)
      .leftJoin(users, eq(users.id, userId))
      .where(and(inArray(datasetId, [...byId.keys()]), isNull(changes.batchId), gt(records, 0)))
      .orderBy(desc(id))
      .limit(limit),
  );
  return rows.flatMap(({ datasetId, ...change }) => {
    const view = byId.get(datasetId);
    return view ? { ...change, view } : [];
  });
}
