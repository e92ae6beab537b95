import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { PUBLISHED_AT } from "../schema/ddl";
import { indexedFilterSql } from "../search/candidates";
import { cachedResult } from "../sql/cache";
import { filterSql } from "../sql/filter";
import { array, table } from "../sql/names";
import { selectValues } from "../sql/run";
import { isoTimestamp } from "./records";

/** Undefined if the hits are too many to collect. */
async function amongFewHits(
  tx: Transaction,
  plan: Plan,
  limit: number,
): Promise<number[] | undefined> {
  const rows = await selectValues(
    tx,
    sql`with hits as materialized (
        select _record_id, ${PUBLISHED_AT} as _key from ${table(plan.view.dataset)}
        where ${await indexedFilterSql(tx, plan)} limit ${LIMITS.exactTotal + 1})
      select _record_id::text as _id, (count(*) over ())::text as _total from hits
      order by _key desc, _record_id desc limit ${limit}`,
  );
  return Number(rows[0]?.[1]) > LIMITS.exactTotal ? undefined : rows.map(([id]) => Number(id));
}

async function fromTheNewest(tx: Transaction, plan: Plan, limit: number): Promise<number[]> {
  const rows = await selectValues(
    tx,
    sql`select _record_id::text as _id from ${table(plan.view.dataset)} where ${filterSql(plan)}
      order by ${PUBLISHED_AT} desc, _record_id desc limit ${limit}`,
  );
  return rows.map(([id]) => Number(id));
}

/**
 * The plan's records that were published last: ids with ISO 8601 times.
 * Feed readers ask the same again and again, so the answer is cached.
 */
export async function lastPublished(
  tx: Transaction,
  plan: Plan,
  limit: number,
): Promise<Map<number, string>> {
  const ids = await cachedResult(tx, plan, ["last published", limit], async () => {
    const few = isFiltered(plan) ? await amongFewHits(tx, plan, limit) : undefined;
    return few ?? fromTheNewest(tx, plan, limit);
  });
  const rows = await selectValues(
    tx,
    sql`select _record_id::text as _id, ${isoTimestamp(PUBLISHED_AT)} from ${table(plan.view.dataset)}
      where _record_id = any(${array(ids, "bigint")}) order by ${PUBLISHED_AT} desc, _record_id desc`,
  );
  return new Map(rows.map(([id, at]) => [Number(id), String(at)]));
}
