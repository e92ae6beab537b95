import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import type { Plan } from "@/lib/query/plan";
import { SQL_TYPES } from "../sql/field-types";
import { array } from "../sql/names";
import { countByWords } from "./counts-by-words";
import { valueScanOf } from "./grouped-rows";
import { joinLookalikes } from "./lookalikes";

const count = (key: SQL, from: SQL) =>
  sql`select ${key} as _key, count(*) as _count ${from} group by 1`;

async function countsBySpellingSql(db: Db, plan: Plan, field: Field): Promise<SQL> {
  const scan = await valueScanOf(db, plan, field);
  const byWords = await countByWords(db, plan, field, scan);
  if (!byWords) return scan.unionOf(count);
  const { counts, uncounted } = byWords;
  return sql`select _key, sum(_count) as _count from (
      ${scan.unionOf(count, { found: uncounted })} union all
      select * from unnest(${array([...counts.keys()], SQL_TYPES[field.type].name)},
        ${array([...counts.values()], "bigint")})) as parts
    group by 1`;
}

/** A row for each of the field's values among the plan's records, with `_key` and `_count`. */
export async function countsByValueSql(db: Db, plan: Plan, field: Field): Promise<SQL> {
  return joinLookalikes(await countsBySpellingSql(db, plan, field), field, ["_count"]);
}
