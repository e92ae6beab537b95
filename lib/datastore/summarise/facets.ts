import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { FacetValue } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";
import { sizeOf } from "../read/page";
import type { StatusCounts } from "../schema/counts";
import { comparable } from "../sql/comparable";
import { asValue, column } from "../sql/names";
import { sortKey } from "../sql/order";
import { allowWorkers, PARALLEL_FROM, selectValues } from "../sql/run";
import { countsByValueSql } from "./counts-by-value";

export interface FacetOptions {
  limit: number;
  /** Counts texts as one value if the condition `eq` takes them for one. */
  joinsLookalikes?: boolean;
}

function joinLookalikes(counted: SQL, { type }: Field): SQL {
  if (!fieldType(type).isFreeText) return counted;
  return sql`select nullif(${comparable(sql`_key`, type)}, ''), sum(_count)
    from (${counted}) as spellings group by 1`;
}

/** A field's most common values among the plan's records. Empty ones are not counted. */
export async function readFacet(
  db: Db,
  plan: Plan,
  counts: StatusCounts,
  field: Field,
  { limit, joinsLookalikes }: FacetOptions,
): Promise<FacetValue[]> {
  const { dataset } = plan.view;
  const value = column(field);
  const spellings = await countsByValueSql(db, plan, field);
  const counted = joinsLookalikes ? joinLookalikes(spellings, field) : spellings;
  if (sizeOf(plan, counts) >= PARALLEL_FROM) await allowWorkers(db);
  const rows = await selectValues(
    db,
    sql`select ${asValue(value, field.type)} as _value, _times::text as _count
      from (${counted}) as counted (${value}, _times) where ${value} is not null
      order by _times desc, (${sortKey(dataset, field)}) limit ${limit}`,
  );
  return rows.map(([text, times]) => ({ value: String(text), count: Number(times) }));
}
