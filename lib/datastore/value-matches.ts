import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import { splitWords } from "@/lib/query/words";
import { isText } from "@/lib/values/types";
import { holdersOfAny, lookupIn } from "./candidates";
import { all, filterSql } from "./filter";
import { array, asValue, column, sqlType, table } from "./names";
import { sortParts } from "./order";
import { selectValues } from "./run";
import { hasSortIndexes, INDEXED_FROM } from "./sort-indexes";
import { amongIds } from "./word-lists/among";
import { lookUp } from "./word-lists/lookup";

export interface ValueMatch {
  /** A decimal comes without trailing zeros. */
  value: string;
  count: number;
  firstId: number;
}

/** Narrows the search while a large dataset has no sort index for the field. */
async function byWords(
  db: Db,
  plan: Plan,
  field: Field,
  values: readonly string[],
): Promise<SQL | undefined> {
  // Only these types have one spelling for each value.
  if (!isText(field.type) && field.type !== "integer") return undefined;
  const lookups = values.map((value) =>
    lookupIn(plan, [field], { words: splitWords(value), start: "value", end: "value" }),
  );
  const listed = await lookUp(db, lookups);
  const holders = holdersOfAny(listed, lookups);
  return holders && amongIds(holders.ids.add(listed.unlistedIn(plan.view.dataset)));
}

/** Which of these values the field has among the plan's `size` records, and how often. */
export async function readValueMatches(
  db: Db,
  plan: Plan,
  size: number,
  field: Field,
  values: readonly string[],
): Promise<ValueMatch[]> {
  const { dataset } = plan.view;
  const value = column(field);
  const isWanted = (key: SQL) =>
    sql`${key} = any(${array(values, "text")}::${sqlType(field.type)}[])`;
  const find = (key: SQL, ...where: (SQL | undefined)[]) =>
    sql`select ${key} as _value, count(*) as _times, min(_record_id) as _first
      from ${table(dataset)} where ${all([filterSql(plan), isWanted(key), ...where])} group by 1`;
  const isLarge = size >= INDEXED_FROM;
  const [short, ...long] = sortParts(dataset, field);
  const parts =
    isLarge && (await hasSortIndexes(db, plan, field))
      ? [find(short.key, short.where), ...long.map((part) => find(value, part.where))]
      : [find(value, isLarge ? await byWords(db, plan, field, values) : undefined)];
  const found = field.type === "decimal" ? sql`trim_scale(_value)` : sql`_value`;
  const rows = await selectValues(
    db,
    sql`select ${asValue(found, field.type)}, _times::text, _first::text
      from (${sql.join(parts, sql` union all `)}) as matches`,
  );
  return rows.map(([text, count, id]) => ({
    value: String(text),
    count: Number(count),
    firstId: Number(id),
  }));
}
