import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import type { FacetValue } from "@/lib/records/types";
import type { StatusCounts } from "./counts";
import { countsByValueSql } from "./grouping/counts-by-value";
import { asValue, column } from "./names";
import { sortKey } from "./order";
import { sizeOf } from "./page";
import { allowWorkers, selectValues, WORTH_WORKERS } from "./run";

/** A field's most common values among the plan's records. Empty ones are not counted. */
export async function readFacet(
  db: Db,
  plan: Plan,
  counts: StatusCounts,
  field: Field,
  limit: number,
): Promise<FacetValue[]> {
  const { dataset } = plan.view;
  const value = column(field);
  const counted = await countsByValueSql(db, plan, field);
  if (sizeOf(plan, counts) >= WORTH_WORKERS) await allowWorkers(db);
  const rows = await selectValues(
    db,
    sql`select ${asValue(value, field.type)} as _value, _times::text as _count
      from (${counted}) as counted (${value}, _times) where ${value} is not null
      order by _times desc, (${sortKey(dataset, field)}) limit ${limit}`,
  );
  return rows.map(([text, times]) => ({ value: String(text), count: Number(times) }));
}
