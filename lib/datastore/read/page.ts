// Reads one page of a plan's records, with their total.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import type { DataRecord, Total } from "@/lib/model/record";
import { isFiltered, type Plan } from "@/lib/query/plan";
import type { StatusCounts } from "../schema/counts";
import { hasSortIndexes } from "../schema/sort-indexes";
import { candidatesSql, exactIds, findCandidates } from "../search/candidates";
import { all, filterSql } from "../sql/filter";
import { table } from "../sql/names";
import { keySql, sortParts } from "../sql/order";
import { selectValues } from "../sql/run";
import { readRecords, recordsByIdSql, toRecord } from "./records";
import { indexedWindowSql, type Window, windowSql } from "./window";

export interface Page extends Total {
  records: DataRecord[];
}

/** How many records have one of the plan's statuses. */
export function sizeOf(plan: Plan, counts: StatusCounts): number {
  return plan.statuses.reduce((sum, status) => sum + counts[status], 0);
}

/**
 * The total to show. An undefined count means that there were too many hits to count. A known count
 * is capped as well: whether the word lists could count the hits can depend on hidden records, and
 * an exact total would give that away.
 */
export function totalOf(count: number | undefined, exactCount = false): Total {
  return count !== undefined && (exactCount || count <= LIMITS.exactTotal)
    ? { total: count, totalIsExact: true }
    : { total: LIMITS.exactTotal, totalIsExact: false };
}

/** Reads a page of records from the table. A page in the second half is counted from the end, which skips fewer rows. */
export async function readWindow(
  db: Db,
  plan: Plan,
  where: SQL,
  window: Window,
  total?: number,
): Promise<DataRecord[]> {
  const { view, order } = plan;
  const left = (total ?? Number.POSITIVE_INFINITY) - window.offset;
  if (left <= 0) return [];
  const limit = Math.min(window.limit, left);
  const fromEnd = left < window.offset;
  const { field } = order;
  const indexed = field && (await hasSortIndexes(db, plan, field));
  const parts = indexed
    ? sortParts(view.dataset, field)
    : [{ key: keySql(plan), where: undefined }];
  const sources = parts.map(
    (part) => sql`(select _record_id, ${part.key} as _key
      from ${table(view.dataset)} where ${all([where, part.where])}) as hits`,
  );
  const pick = indexed && !isFiltered(plan) ? indexedWindowSql : windowSql;
  const ids = pick(order, sources, fromEnd ? { limit, offset: left - limit, fromEnd } : window);
  const rows = await selectValues(db, recordsByIdSql(view, sql`array(${ids})`));
  return (fromEnd ? rows.reverse() : rows).map((row) => toRecord(view, row));
}

/**
 * Counts the hits and picks some of them in one pass, or gives undefined if there are too many to
 * count. `pick` selects ids from `hits`, which has `_record_id` and `_key`.
 */
export async function readFewHits(
  db: Db,
  { view }: Plan,
  where: SQL,
  { key, pick }: { key: SQL; pick: SQL },
): Promise<Page | undefined> {
  const picked = sql`case when _total <= ${LIMITS.exactTotal} then array(${pick}) end`;
  const rows = await selectValues(
    db,
    sql`with hits as materialized (
        select _record_id, ${key} as _key from ${table(view.dataset)}
        where ${where} limit ${LIMITS.exactTotal + 1})
      select page.*, _total::text from (select count(*) as _total from hits) as counted
        left join lateral (${recordsByIdSql(view, picked)}) as page on true
      order by _place`,
  );
  const total = Number(rows[0]?.at(-1));
  if (total > LIMITS.exactTotal) return undefined;
  const records = rows.filter((row) => row.at(-2) !== null).map((row) => toRecord(view, row));
  return { records, total, totalIsExact: true };
}

export async function countAll(db: Db, { view }: Plan, where: SQL): Promise<number> {
  const query = sql`select count(*)::text from ${table(view.dataset)} where ${where}`;
  return Number((await selectValues(db, query))[0]?.[0]);
}

/**
 * Takes the cheapest way that applies: the stored counts when nothing is filtered, the word lists
 * alone when they are exact, one query when the hits are few, and else the page without a count.
 */
export async function readPage(
  db: Db,
  plan: Plan,
  counts: StatusCounts,
  window: Window,
  exactCount: boolean,
): Promise<Page> {
  const size = sizeOf(plan, counts);
  if (size === 0 || !isFiltered(plan)) {
    const records = await readWindow(db, plan, filterSql(plan), window, size);
    return { records, total: size, totalIsExact: true };
  }
  const { field, descending } = plan.order;
  const found = await findCandidates(db, plan);
  const ids = exactIds(found);
  const known = ids?.count();
  if (ids && !field) {
    const picked = ids.list({ ...window, after: window.after?.id, descending });
    return { records: await readRecords(db, plan.view, picked), ...totalOf(known, exactCount) };
  }
  const where = candidatesSql(plan, found);
  if ((known ?? 0) <= LIMITS.exactTotal) {
    const pick = windowSql(plan.order, [sql`hits`], window);
    const few = await readFewHits(db, plan, where, { key: keySql(plan), pick });
    if (few) return few;
  }
  const total = known ?? (exactCount ? await countAll(db, plan, where) : undefined);
  const records = await readWindow(db, plan, where, window, total);
  return { records, ...totalOf(total, exactCount) };
}
