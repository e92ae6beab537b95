import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import type { FacetValue } from "@/lib/records/types";
import { quickFilterSql } from "./candidates";
import type { StatusCounts } from "./counts";
import { all } from "./filter";
import { asValue, column, table } from "./names";
import { sortKey, sortParts } from "./order";
import { sizeOf } from "./page";
import { allowWorkers, selectValues } from "./run";
import { hasSortIndexes } from "./sort-indexes";

/** Starting a worker process takes as long as counting some tens of thousands of records. */
const WORTH_WORKERS = 200_000;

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
  const size = sizeOf(plan, counts);
  const filter = await quickFilterSql(db, plan);
  const count = (key: SQL, where?: SQL) => sql`select ${key} as ${value}, count(*) as _times
    from ${table(dataset)} where ${all([filter, where])} group by 1`;
  const fromIndexes = !isFiltered(plan) && (await hasSortIndexes(db, plan, field));
  const [first, ...others] = sortParts(dataset, field);
  const counted = fromIndexes
    ? [count(first.key, first.where), ...others.map((part) => count(value, part.where))]
    : [count(value)];
  if (size >= WORTH_WORKERS) await allowWorkers(db);
  const rows = await selectValues(
    db,
    sql`select ${asValue(value, field.type)} as _value, _times::text as _count
      from (${sql.join(counted, sql` union all `)}) as counted where ${value} is not null
      order by _times desc, (${sortKey(dataset, field)}) limit ${limit}`,
  );
  return rows.map(([text, times]) => ({ value: String(text), count: Number(times) }));
}
