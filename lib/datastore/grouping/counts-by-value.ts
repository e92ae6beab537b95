import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { type Candidates, candidatesSql, findCandidates } from "../candidates";
import { all } from "../filter";
import { array, column, SQL_TYPES, table } from "../names";
import { sortParts } from "../order";
import { hasSortIndexes } from "../sort-indexes";
import { countByWords } from "./counts-by-words";

/** A row for each of the field's values among the plan's records, with `_key` and `_count`. */
export async function countsByValueSql(db: Db, plan: Plan, field: Field): Promise<SQL> {
  const { dataset } = plan.view;
  const value = column(field);
  const count = (found: Candidates | undefined, key: SQL, where?: SQL) =>
    sql`select ${key} as _key, count(*) as _count
      from ${table(dataset)} where ${all([candidatesSql(plan, found), where])} group by 1`;
  const found = await findCandidates(db, plan);
  // A sort index has the records' ids, but none of their other values.
  if (isFiltered(found?.rest ?? plan) || !(await hasSortIndexes(db, plan, field))) {
    return count(found, value);
  }
  const [short, ...long] = sortParts(dataset, field);
  const byWords = await countByWords(db, plan, found, field);
  if (!byWords) {
    const others = long.map(({ where }) => count(found, value, where));
    return sql.join([count(found, short.key, short.where), ...others], sql` union all `);
  }
  const { counts, left } = byWords;
  return sql`select _key, sum(_count) as _count from (
      ${count(left, short.key, short.where)} union all
      select * from unnest(${array([...counts.keys()], SQL_TYPES[field.type])},
        ${array([...counts.values()], "bigint")})) as parts
    group by 1`;
}
