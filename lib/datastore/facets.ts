import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import type { FacetValue } from "@/lib/records/types";
import type { StatusCounts } from "./counts";
import { all, filterSql, narrowingSql } from "./filter";
import { asValue, column, table } from "./names";
import { sortKey } from "./order";
import { sizeOf } from "./page";
import { selectValues } from "./run";

/** A field's most common values among the plan's records. Empty ones are not counted. */
export async function readFacet(
  db: Db,
  plan: Plan,
  counts: StatusCounts,
  field: Field,
  limit: number,
): Promise<FacetValue[]> {
  const { dataset } = plan.view;
  const narrowing = await narrowingSql(db, plan, sizeOf(plan, counts));
  const rows = await selectValues(
    db,
    sql`select ${asValue(column(field), field.type)} as _value, count(*)::text as _count
      from ${table(dataset)}
      where ${all([filterSql(plan), narrowing, sql`${column(field)} is not null`])}
      group by ${column(field)} order by count(*) desc, (${sortKey(dataset, field)}) limit ${limit}`,
  );
  return rows.map(([value, count]) => ({ value: String(value), count: Number(count) }));
}
