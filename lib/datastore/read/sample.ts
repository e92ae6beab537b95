import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";
import { array, asValue, column, list, table } from "../sql/names";
import { selectValues } from "../sql/run";

const SHOWN = 5;
const LOOKED_AT = 1000;

/** A few of the view's first records with these fields, preferring those that have them filled. */
export async function sampleRecords(
  db: Db,
  view: DatasetView,
  fields: readonly Field[],
): Promise<{ id: number; values: Value[] }[]> {
  const statuses = view.statuses.filter((status) => status !== "deleted");
  const values = fields.map((field) => sql`${asValue(column(field), field.type)} as _value`);
  const gaps = fields.map((field) => sql`(${column(field)} is null)::int`);
  const rows = await selectValues(
    db,
    sql`select ${list([sql`_record_id::text as _id`, ...values])} from (
        select * from ${table(view.dataset)} where _status = any(${array(statuses, "text")})
        order by _record_id limit ${LOOKED_AT}) as first
      order by ${sql.join([sql`0::int`, ...gaps], sql` + `)}, _record_id limit ${SHOWN}`,
  );
  return rows.map(([id, ...values]) => ({ id: Number(id), values }));
}
