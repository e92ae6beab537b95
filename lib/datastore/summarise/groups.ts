// Builds the GROUP BY query behind a chart. aggregate.ts picks the groups to show from its rows.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Aggregation, Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { indexedFilterSql } from "../search/candidates";
import { column, table } from "../sql/names";
import { countsByValueSql } from "./counts-by-value";
import { valueScanOf } from "./grouped-rows";
import { joinLookalikes } from "./lookalikes";

/** Makes the query that groups some records by a key, with the columns that `groupsSql` describes. */
function groupSql({ field }: Measure): (key: SQL, from: SQL) => SQL {
  const filled = field ? sql`count(${column(field)})` : sql`count(*)`;
  const sum = field ? sql`sum(${column(field)})` : sql`count(*)`;
  return (key, from) =>
    sql`select ${key} as _key, count(*) as _count, ${filled} as _filled, ${sum} as _sum ${from} group by 1`;
}

async function byValueSql(db: Db, plan: Plan, field: Field, measure: Measure): Promise<SQL> {
  if (measure.field) {
    const { unionOf } = await valueScanOf(db, plan, field, measure.field);
    return joinLookalikes(unionOf(groupSql(measure)), field, ["_count", "_filled", "_sum"]);
  }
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
    const from = sql`from ${table(plan.view.dataset)} where ${await indexedFilterSql(db, plan)}`;
    return groupSql(measure)(sql`null::text`, from);
  }
  if (!by.period) return byValueSql(db, plan, by.field, measure);
  const periodOf = (moment: SQL) => sql`date_trunc(${by.period}, ${moment}::timestamp)`;
  const { unionOf, isIndexOnly } = await valueScanOf(db, plan, by.field, measure.field);
  if (!isIndexOnly || fieldType(by.field.type).hasTime) {
    return unionOf((key, from) => groupSql(measure)(periodOf(key), from));
  }
  // Group by day first, in the order of the index. The period is then worked out once a day, not once a record.
  return sql`select ${periodOf(sql`_key`)} as _key,
      sum(_count) as _count, sum(_filled) as _filled, sum(_sum) as _sum
    from (${unionOf(groupSql(measure))}) as days group by 1`;
}
