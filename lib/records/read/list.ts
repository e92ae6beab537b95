import type { Transaction } from "@/db/connection";
import { readPage } from "@/lib/datastore/read";
import { readCounts } from "@/lib/datastore/schema";
import { readHeavy, readInSnapshot } from "@/lib/datastore/snapshot";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord, Total } from "@/lib/model/record";
import type { Spelling } from "@/lib/model/values/parse";
import { decodeCursor, encodeCursor } from "@/lib/query/cursor";
import { isFiltered, type Plan, planQuery } from "@/lib/query/plan";
import { DEFAULT_LIMIT, type RecordQuery } from "@/lib/query/record-query";

export interface Listing extends Total {
  records: DataRecord[];
  /** Null on the last page. */
  nextCursor: string | null;
  /** The query with its values in their stored spelling, so that links mean the same everywhere. */
  query: RecordQuery;
  /** Has the terms to highlight, the fields they were sought in, and any notice. */
  plan: Plan;
}

export async function listRecords(
  view: DatasetView,
  query: RecordQuery,
  spelling?: Spelling,
): Promise<Listing> {
  const plan = planQuery(view, query, spelling);
  const { order } = plan;
  const limit = query.limit ?? DEFAULT_LIMIT;
  const after = query.cursor ? decodeCursor(order, query.cursor) : undefined;
  // One record more than asked tells whether there is a next page.
  const window = { limit: limit + 1, offset: after ? 0 : (query.page - 1) * limit, after };
  const work = async (tx: Transaction) => {
    const countsOf = await readCounts(tx, [view]);
    return readPage(tx, plan, countsOf(view), window, query.exactCount);
  };
  // A plain first page is read from the primary database, because that costs no more than checking
  // whether the replica is up to date.
  const isHeavy = isFiltered(plan) || order.field || window.offset > 0;
  const page = await (isHeavy ? readHeavy : readInSnapshot)([view], work);
  const last = page.records.length > limit ? page.records[limit - 1] : undefined;
  const key = (order.field && last?.values[order.field.identifier]) ?? null;
  const conditions = plan.conditions.map(({ field, operator, value }) => ({
    field: field.identifier,
    operator,
    value,
  }));
  const sort = order.field ? { ...order, field: order.field.identifier } : query.sort;
  return {
    ...page,
    records: page.records.slice(0, limit),
    nextCursor: last ? encodeCursor(order, { id: last.id, key }) : null,
    query: { ...query, conditions, sort },
    plan,
  };
}
