import { Refusal } from "@/lib/base/errors/refusal";
import { lastPublished, readRecords } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { type Plan, planQuery } from "@/lib/query/plan";
import { ALL_RECORDS, DEFAULT_LIMIT, type RecordQuery } from "@/lib/query/record-query";

export interface Publication {
  record: DataRecord;
  /** ISO 8601, in UTC. */
  at: string;
}

/**
 * The part of a query that a news feed uses. A feed has only published records, and its own order.
 */
export function watchedPart({ q, conditions, qualities }: RecordQuery): RecordQuery {
  return { ...ALL_RECORDS, q, conditions, qualities };
}

/** The matches that were published last, newest first. A correction does not make a record new. */
export async function newlyPublished(
  view: DatasetView,
  query: RecordQuery,
): Promise<{ plan: Plan; publications: Publication[] }> {
  const plan = planQuery(view, watchedPart(query));
  if (plan.notice) throw new Refusal("bad_argument", plan.notice.code, plan.notice.params);
  const publications = await readInSnapshot([view], async (tx) => {
    const times = await lastPublished(tx, plan, query.limit ?? DEFAULT_LIMIT);
    const records = await readRecords(tx, view, [...times.keys()]);
    return records.map((record) => ({ record, at: times.get(record.id) ?? record.createdAt }));
  });
  return { plan, publications };
}
