// Finds which of some given values a field holds, as references between datasets need.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { splitWords } from "@/lib/model/text/words";
import type { Plan } from "@/lib/query/plan";
import { hasSortIndexes, INDEXED_FROM } from "../schema/sort-indexes";
import { lookupIn, postingsOfAny } from "../search/candidates";
import { amongIds } from "../search/word-lists/among";
import { lookUp } from "../search/word-lists/lookup";
import { comparable } from "../sql/comparable";
import { SQL_TYPES } from "../sql/field-types";
import { all, filterSql } from "../sql/filter";
import { array, asValue, column, sqlType, table } from "../sql/names";
import { selectValues } from "../sql/run";

export interface ValueMatch {
  /** A decimal comes without trailing zeros, and text as `comparableText` makes it. */
  value: string;
  count: number;
  firstId: number;
}

/** Narrows the search with the word lists, for a large dataset where no sort index helps. */
async function byWords(
  db: Db,
  plan: Plan,
  field: Field,
  values: readonly string[],
): Promise<SQL | undefined> {
  if (!fieldType(field.type).isFoundByWords) return undefined;
  const lookups = values.map((value) =>
    lookupIn(plan, [field], { words: splitWords(value), start: "value", end: "value" }),
  );
  const results = await lookUp(db, lookups);
  const postings = postingsOfAny(results, lookups);
  return postings && amongIds(postings.ids.union(results.unindexedIn(plan.view.dataset)));
}

/**
 * Which of these values the field has among the plan's `size` records, and how often. Text values
 * must have gone through `comparableText`.
 */
export async function readValueMatches(
  db: Db,
  plan: Plan,
  size: number,
  field: Field,
  values: readonly string[],
): Promise<ValueMatch[]> {
  const { dataset } = plan.view;
  const value = comparable(column(field), field.type);
  const isWanted = sql`${value} = any(${array(values, "text")}::${sqlType(field.type)}[])`;
  // A sort index finds text only as it is spelt.
  const needsWords =
    size >= INDEXED_FROM &&
    (fieldType(field.type).isFreeText || !(await hasSortIndexes(db, plan, field)));
  const narrowed = needsWords ? await byWords(db, plan, field, values) : undefined;
  const found = SQL_TYPES[field.type].normalized(sql`_value`);
  const rows = await selectValues(
    db,
    sql`select ${asValue(found, field.type)}, _times::text, _first::text from (
      select ${value} as _value, count(*) as _times, min(_record_id) as _first
      from ${table(dataset)} where ${all([filterSql(plan), isWanted, narrowed])} group by 1) as matches`,
  );
  return rows.map(([text, count, id]) => ({
    value: String(text),
    count: Number(count),
    firstId: Number(id),
  }));
}
