import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import { array, SQL_TYPES } from "../names";
import { countByWords } from "./counts-by-words";
import { sourcesOf } from "./sources";

const count = (key: SQL, from: SQL) =>
  sql`select ${key} as _key, count(*) as _count ${from} group by 1`;

/** A row for each of the field's values among the plan's records, with `_key` and `_count`. */
export async function countsByValueSql(db: Db, plan: Plan, field: Field): Promise<SQL> {
  const sources = await sourcesOf(db, plan, field);
  const byWords = await countByWords(db, plan, field, sources);
  if (!byWords) return sources.each(count);
  const { counts, left } = byWords;
  return sql`select _key, sum(_count) as _count from (
      ${sources.each(count, { found: left })} union all
      select * from unnest(${array([...counts.keys()], SQL_TYPES[field.type])},
        ${array([...counts.values()], "bigint")})) as parts
    group by 1`;
}
