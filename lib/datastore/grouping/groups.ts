import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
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

async function byValueSql(db: Db, plan: Plan, measure: Measure, field: Field): Promise<SQL> {
  return measure.field
    ? groupSql(plan, measure, column(field), await quickFilterSql(db, plan))
    : sql`select *, _count as _filled, _count as _sum
        from (${await countsByValueSql(db, plan, field)}) as counted`;
}

async function groupedSql(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<SQL> {
  if (!by) return groupSql(plan, measure, sql`null::text`, await quickFilterSql(db, plan));
  if (!by.period) return byValueSql(db, plan, measure, by.field);
  const periodOf = (moment: SQL) => sql`date_trunc(${by.period}, ${moment}::timestamp)`;
  if (by.field.type !== "date") {
    return groupSql(plan, measure, periodOf(column(by.field)), await quickFilterSql(db, plan));
  }
  // There are far fewer days than records to find the period of.
  return sql`select ${periodOf(sql`_key`)} as _key,
      sum(_count) as _count, sum(_filled) as _filled, sum(_sum) as _sum
    from (${await byValueSql(db, plan, measure, by.field)}) as days group by 1`;
}

export async function allGroups(db: Db, plan: Plan, aggregation: Aggregation): Promise<Groups> {
  return {
    grouped: await groupedSql(db, plan, aggregation),
    halves: sql`select _key is null as _empty, ${SUMS} from grouped group by 1`,
  };
}
