// Reads the changes feed, by which a mirror keeps its copy of a dataset up to date.

import { and, desc, eq, lte, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { changes, destroyedRecords } from "@/db/schema/records";
import type { DatasetView } from "@/lib/model/access/view";
import { table } from "../sql/names";
import { selectValues } from "../sql/run";

/** A place in the feed, which is ordered by public revision and then by record id. */
export interface FeedPosition {
  revision: number;
  recordId: number;
}

export interface FeedEntry extends FeedPosition {
  published: boolean;
}

/**
 * The last public revision up to `upTo`, with the time of its change. Both are 0 if there is none.
 */
export async function lastRevision(
  tx: Transaction,
  { dataset }: DatasetView,
  upTo: number = Number.MAX_SAFE_INTEGER,
): Promise<{ revision: number; at: number }> {
  const [change] = await tx
    .select({ revision: changes.publicRevision, at: changes.at })
    .from(changes)
    .where(and(eq(changes.datasetId, dataset.id), lte(changes.publicRevision, upTo)))
    .orderBy(desc(changes.publicRevision))
    .limit(1);
  return { revision: change?.revision ?? 0, at: change?.at.getTime() ?? 0 };
}

/**
 * The entries after a position. Each record appears once, at its last public change. Withdrawals up
 * to the revision `began` are left out, because a mirror that began there never had those records.
 */
export async function readFeed(
  tx: Transaction,
  { dataset }: DatasetView,
  after: FeedPosition,
  { began, limit }: { began: number; limit: number },
): Promise<FeedEntry[]> {
  const afterId = sql`case when public_revision = ${after.revision} then ${after.recordId}::bigint else 0 end`;
  // `_public_change_id` is compared as a range, because with `=` the planner may scan the primary
  // key once for each change.
  const rows = await selectValues(
    tx,
    sql`select public_revision::text as _revision, _entry_id::text as _id, _published::text
      from (select id as _change, public_revision, ${afterId} as _after from ${changes}
        where dataset_id = ${dataset.id} and public_revision >= ${after.revision}
        order by public_revision offset 0) as log,
      lateral (
        (select _record_id as _entry_id, _status = 'published' as _published
          from ${table(dataset)}
          where (_public_change_id, _record_id) > (_change, _after) and _public_change_id <= _change
            and (_status = 'published' or log.public_revision > ${began})
          order by _public_change_id, _record_id limit ${limit})
        union all
        (select record_id, false from ${destroyedRecords}
          where dataset_id = ${dataset.id} and (change_id, record_id) > (_change, _after)
            and change_id <= _change and log.public_revision > ${began}
          order by change_id, record_id limit ${limit})) as entries
      order by public_revision, _entry_id limit ${limit}`,
  );
  return rows.map(([revision, id, published]) => ({
    revision: Number(revision),
    recordId: Number(id),
    published: published === "true",
  }));
}
