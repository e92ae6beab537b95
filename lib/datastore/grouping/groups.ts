import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Aggregation, Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { quickFilterSql } from "../candidates";
import { column, table } from "../names";
import { countsByValueSql } from "./counts-by-value";
import { sourcesOf } from "./sources";

/** The queries from which an aggregate is made. */
export interface Groups {
  /** `_key`, `_count`, `_filled` and `_sum` of each group that could be listed. A count is a sum of ones. */
  grouped: SQL;
  /** `_empty` and the `SUMS` of all groups with a value, and of the one without. May read `grouped`. */
  halves: SQL;
}

/** What is asked of a field whose values seldom repeat: no more than `most` of its groups are listed. */
export interface Singles {
  field: Field;
  measure: Measure;
  most: number;
}

export const SUMS: SQL = sql`count(*) as _groups, coalesce(sum(_count), 0) as _count,
  coalesce(sum(_filled), 0) as _filled, sum(_sum) as _sum`;

/** A group's `_count`, `_filled` and `_sum`. */
export function talliesSql({ field }: Measure): SQL[] {
  const count = sql`count(*)`;
  return field
    ? [count, sql`count(${column(field)})`, sql`sum(${column(field)})`]
    : [count, count, count];
}

export function groupSql(measure: Measure): (key: SQL, from: SQL) => SQL {
  const [count, filled, sum] = talliesSql(measure);
  return (key, from) =>
    sql`select ${key} as _key, ${count} as _count, ${filled} as _filled, ${sum} as _sum ${from} group by 1`;
}

async function byValueSql(db: Db, plan: Plan, field: Field, measure: Measure): Promise<SQL> {
  if (measure.field)
    return (await sourcesOf(db, plan, field, measure.field)).each(groupSql(measure));
  return sql`select *, _count as _filled, _count as _sum
    from (${await countsByValueSql(db, plan, field)}) as counted`;
}

async function groupedSql(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<SQL> {
  if (!by) {
    const from = sql`from ${table(plan.view.dataset)} where ${await quickFilterSql(db, plan)}`;
    return groupSql(measure)(sql`null::text`, from);
  }
  if (!by.period) return byValueSql(db, plan, by.field, measure);
  const periodOf = (moment: SQL) => sql`date_trunc(${by.period}, ${moment}::timestamp)`;
  const { each, areIndexes } = await sourcesOf(db, plan, by.field, measure.field);
  if (!areIndexes || by.field.type !== "date") {
    return each((key, from) => groupSql(measure)(periodOf(key), from));
  }
  // An index has each day's records together, and there are few days to find the period of.
  return sql`select ${periodOf(sql`_key`)} as _key,
      sum(_count) as _count, sum(_filled) as _filled, sum(_sum) as _sum
    from (${each(groupSql(measure))}) as days group by 1`;
}

export async function allGroups(db: Db, plan: Plan, aggregation: Aggregation): Promise<Groups> {
  return {
    grouped: await groupedSql(db, plan, aggregation),
    halves: sql`select _key is null as _empty, ${SUMS} from grouped group by 1`,
  };
}
