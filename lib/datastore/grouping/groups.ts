import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Aggregation, Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { quickFilterSql } from "../candidates";
import { column, table } from "../names";
import { countsByValueSql } from "./counts-by-value";

/** The queries from which an aggregate is made. */
export interface Groups {
  /** `_key`, `_count`, `_filled` and `_sum` of each group that could be listed. A count is a sum of ones. */
  grouped: SQL;
  /** `_empty` and the `SUMS` of all groups with a value, and of the one without. May read `grouped`. */
  halves: SQL;
}

export const SUMS: SQL = sql`count(*) as _groups, coalesce(sum(_count), 0) as _count,
  coalesce(sum(_filled), 0) as _filled, sum(_sum) as _sum`;

export function talliesSql({ field }: Measure): SQL {
  return field
    ? sql`count(*) as _count, count(${column(field)}) as _filled, sum(${column(field)}) as _sum`
    : sql`count(*) as _count, count(*) as _filled, count(*) as _sum`;
}

export function groupSql({ view }: Plan, measure: Measure, key: SQL, where: SQL): SQL {
  return sql`select ${key} as _key, ${talliesSql(measure)}
    from ${table(view.dataset)} where ${where} group by 1`;
}

async function groupedSql(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<SQL> {
  const keyOf = (value: SQL) =>
    by?.period ? sql`date_trunc(${by.period}, ${value}::timestamp)` : value;
  // Days are few enough to be counted first and put into periods then. Moments are not.
  if (!by || measure.field || (by.period && by.field.type !== "date")) {
    const key = by ? keyOf(column(by.field)) : sql`null::text`;
    return groupSql(plan, measure, key, await quickFilterSql(db, plan));
  }
  const counts = sql`(${await countsByValueSql(db, plan, by.field)}) as counted`;
  const count = by.period ? sql`sum(_count)` : sql`_count`;
  return sql`select ${keyOf(sql`_key`)} as _key, ${count} as _count, ${count} as _filled, ${count} as _sum
    from ${counts} ${by.period ? sql`group by 1` : sql``}`;
}

export async function allGroups(db: Db, plan: Plan, aggregation: Aggregation): Promise<Groups> {
  return {
    grouped: await groupedSql(db, plan, aggregation),
    halves: sql`select _key is null as _empty, ${SUMS} from grouped group by 1`,
  };
}
