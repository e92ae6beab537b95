import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import type { FacetValue } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";
import { sizeOf } from "../read/page";
import type { StatusCounts } from "../schema/counts";
import { asValue, column } from "../sql/names";
import { sortKey } from "../sql/order";
import { allowWorkers, PARALLEL_FROM, selectValues } from "../sql/run";
import { countsByValueSql } from "./counts-by-value";
import { isNamed } from "./lookalikes";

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
  if (sizeOf(plan, counts) >= PARALLEL_FROM) await allowWorkers(db);
  const rows = await selectValues(
    db,
    sql`select ${asValue(value, field.type)} as _value, _times::text as _count
      from (${counted}) as counted (${value}, _times) where ${isNamed(value, field)}
      order by _times desc, (${sortKey(dataset, field)}) limit ${limit}`,
  );
  return rows.map(([text, times]) => ({ value: String(text), count: Number(times) }));
}
