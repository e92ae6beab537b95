import { type SQL, sql } from "drizzle-orm";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { comparable, mayNeedRewriting } from "../sql/comparable";
import { list } from "../sql/names";

/**
 * Joins the groups whose texts the condition `eq` takes for one, so that a figure agrees with the
 * records that its link opens. `groups` has a row for each stored spelling: `_key`, then the `summed`
 * columns. Grouping by spelling first lets the indexes answer, and rewrites each text only once.
 */
export function joinLookalikes(groups: SQL, { type }: Field, summed: string[]): SQL {
  if (!fieldType(type).isFreeText) return groups;
  const names = summed.map((name) => sql.identifier(name));
  const sums = names.map((name) => sql`sum(${name}) as ${name}`);
  const totals = names.map(
    (name) =>
      sql`coalesce(plain.${name} + respelt.${name}, plain.${name}, respelt.${name}) as ${name}`,
  );
  // Few texts need rewriting, so only those are grouped again, and then added to the others.
  return sql`with spellings as materialized (
      select *, ${mayNeedRewriting(sql`_key`)} is true as _odd from (${groups}) as stored),
    plain as (select * from spellings where not _odd),
    respelt as (
      select ${comparable(sql`_key`, type)} as _key, ${list(sums)} from spellings where _odd group by 1)
    select coalesce(plain._key collate "C", respelt._key) as _key, ${list(totals)}
    from plain full join respelt on plain._key collate "C" = respelt._key`;
}

/** Whether a joined group can be listed. One of only spaces and invisible characters has no name to show or link to. */
export function isNamed(key: SQL, { type }: Field): SQL {
  return fieldType(type).isFreeText ? sql`${key} <> ''` : sql`${key} is not null`;
}
