import { type SQL, sql } from "drizzle-orm";
import type { Dataset, Field } from "@/lib/dictionary/types";
import { type Position, SORTED_LENGTH } from "@/lib/query/cursor";
import type { Plan } from "@/lib/query/plan";
import { isText } from "@/lib/values/types";
import { column, sqlType } from "./names";

/** What a field sorts by: text by the alphabet of the dataset's language. */
export function sortKey(dataset: Dataset, field: Field): SQL {
  if (!isText(field.type)) return column(field);
  const collation = sql.identifier(`${dataset.language}-x-icu`);
  return sql`(left(${column(field)}, ${sql.raw(String(SORTED_LENGTH))}) collate ${collation})`;
}

/** The `_key` of a plan's records. */
export function keySql({ view, order }: Plan): SQL {
  return order.field ? sortKey(view.dataset, order.field) : sql`_record_id`;
}

const direction = (descending: boolean) => (descending ? sql`desc` : sql`asc`);

/** The plan's order as one clause, for reading all of its records. */
export function orderSql(plan: Plan): SQL {
  const { field, descending } = plan.order;
  if (!field) return sql`_record_id ${direction(descending)}`;
  return sql`${keySql(plan)} ${direction(descending)} nulls last, _record_id`;
}

export interface Window {
  limit: number;
  offset: number;
  after?: Position;
  /** Counts the offset from the last record, and gives the ids last first. */
  fromEnd?: boolean;
}

/**
 * Empty values go last in both directions and ties go by rising id, which no single pass over an
 * index gives. So the order is cut into stretches that each are one, and are read only if reached.
 */
function stretches({ order }: Plan, { after, fromEnd = false }: Window): [where: SQL, by: SQL][] {
  const { field, descending } = order;
  const beyond = descending ? sql`<` : sql`>`;
  const byKey = sql`_key ${direction(descending !== fromEnd)}`;
  if (!field) return [[after ? sql`_key ${beyond} ${after.id}` : sql`true`, byKey]];
  const byId = sql`_record_id ${direction(fromEnd)}`;
  const filled: [SQL, SQL] = [sql`_key is not null`, sql`${byKey}, ${byId}`];
  const empty: [SQL, SQL] = [sql`_key is null`, byId];
  if (!after) return fromEnd ? [empty, filled] : [filled, empty];
  if (after.key === null) return [[sql`_key is null and _record_id > ${after.id}`, byId]];
  const key = sql`${after.key}::${sqlType(field.type)}`;
  return [
    [sql`_key = ${key} and _record_id > ${after.id}`, byId],
    [sql`_key ${beyond} ${key}`, filled[1]],
    empty,
  ];
}

/** The ids in a window of the plan's order, from a source that has `_record_id` and `_key`. */
export function windowSql(plan: Plan, source: SQL, window: Window): SQL {
  const { limit, offset } = window;
  const parts = stretches(plan, window).map(
    ([where, by]) =>
      sql`(select _record_id from ${source} where ${where} order by ${by} limit ${offset + limit})`,
  );
  return sql`select _record_id from (${sql.join(parts, sql` union all `)}) as stretches
    offset ${offset} limit ${limit}`;
}
