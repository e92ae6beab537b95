import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Aggregation, Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { quickFilterSql } from "../candidates";
import { column, table } from "../names";
import { countsByValueSql } from "./counts-by-value";
import { sourcesOf } from "./sources";

/** Makes the query that groups some records by a key, with the columns that `groupsSql` describes. */
function groupSql({ field }: Measure): (key: SQL, from: SQL) => SQL {
  const filled = field ? sql`count(${column(field)})` : sql`count(*)`;
  const sum = field ? sql`sum(${column(field)})` : sql`count(*)`;
  return (key, from) =>
    sql`select ${key} as _key, count(*) as _count, ${filled} as _filled, ${sum} as _sum ${from} group by 1`;
}

async function byValueSql(db: Db, plan: Plan, field: Field, measure: Measure): Promise<SQL> {
  if (measure.field)
    return (await sourcesOf(db, plan, field, measure.field)).each(groupSql(measure));
  return sql`select *, _count as _filled, _count as _sum
    from (${await countsByValueSql(db, plan, field)}) as counted`;
}

/**
 * A row for each group of the plan's records: its value `_key`, its `_count` of records, how many of
 * them have the measured number (`_filled`), and that number's `_sum`. When the measure is the count,
 * the last two repeat it.
 */
export async function groupsSql(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<SQL> {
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
