import { sql } from "drizzle-orm";
import { db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import type { Value } from "@/lib/values/types";
import { filterSql } from "./filter";
import { asValue, column, list, table } from "./names";
import { orderSql } from "./order";
import { statement } from "./run";

const ROWS_IN_CHUNK = 1000;

/**
 * All of the plan's records as rows of the id and these fields. It is one statement, so one
 * snapshot; a chunk is fetched only when asked for, and leaving the loop frees the connection.
 */
export function streamRows(plan: Plan, fields: readonly Field[]): AsyncIterable<Value[][]> {
  const values = fields.map((field) => sql`${asValue(column(field), field.type)} as _value`);
  const query = sql`select ${list([sql`_record_id::text as _id`, ...values])}
    from ${table(plan.view.dataset)} where ${filterSql(plan)} order by ${orderSql(plan)}`;
  return statement(db("bulk"), query).values().cursor(ROWS_IN_CHUNK);
}
