import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Plan } from "@/lib/query/plan";
import { type FieldType, isText, type Value } from "@/lib/values/types";
import { candidatesSql } from "../candidates";
import { selectBytes } from "../copy-out";
import { all } from "../filter";
import { column, columnName, list, table } from "../names";
import { selectValues, statement } from "../run";
import { hasSortIndexes } from "../sort-indexes";
import { amongIds } from "../word-lists/among";
import { type Groups, groupSql, type Singles, talliesSql } from "./groups";
import { canGroupInOrder, groupsInOrder } from "./in-order";
import { sharingHashes } from "./sharing-hashes";
import { sourcesOf } from "./sources";

// PostgreSQL spends five times as long on a group as on reading a record. So where most values occur
// once, only the records that share their value's hash are grouped. Each other one is a group of its
// own, and just the largest of those are fetched.

/** Of the records, as many as there are values. */
const LEAST_SHARE = 0.3;
/** A bound taken from so many records for each one wanted lets about one in as many through. */
const SAMPLED = 50;
/** Quicker than the one that takes any type. */
const HASHES: Partial<Record<FieldType, SQL>> = {
  string: sql`hashtext(_key)`,
  text: sql`hashtext(_key)`,
  integer: sql`hashint8(_key)`,
  decimal: sql`hash_numeric(_key)`,
};

/** By the planner's estimate, which so decides how long a chart takes and nothing else. */
export async function isMostlySingle(db: Db, { view }: Plan, field: Field): Promise<boolean> {
  const found = await selectValues(
    db,
    sql`select attname::text from pg_stats where schemaname = 'datastore'
      and tablename = ${`ds_${view.dataset.identifier}`} and attname = ${columnName(field.identifier)}
      and -n_distinct > ${LEAST_SHARE}::real * (1 - null_frac)`,
  );
  return found.length > 0;
}

/**
 * One of these is true of all the `most` records whose number is furthest from zero, and of few
 * others. Each is a stretch of the index, which joined by OR would be read whole.
 */
async function largestSql(db: Db, plan: Plan, field: Field, where: SQL, most: number) {
  if (!(await hasSortIndexes(db, plan, field))) return undefined;
  const number = column(field);
  const end = (side: SQL, way: SQL) => sql`(select abs(${number}::numeric) as _size
    from ${table(plan.view.dataset)} where ${where} and ${side} order by ${number} ${way} limit ${most})`;
  const [[least] = []] = await selectValues(
    db,
    sql`select _size::text as _least from (${end(sql`${number} > 0`, sql`desc`)}
      union all ${end(sql`${number} < 0`, sql`asc`)}) as ends order by _size desc offset ${most - 1} limit 1`,
  );
  // A bound takes the column's type, and the opposite of the least integer is no integer.
  return least && least !== String(2n ** 63n)
    ? [sql`${number} >= ${least}`, sql`${number} <= ${`-${least}`}`]
    : undefined;
}

/** The same for the `most` records whose text comes first. One comparison is cheaper than sorting. */
async function earliestSql(db: Db, field: Field, records: SQL, most: number) {
  const [[last] = []] = await selectValues(
    db,
    sql`select _key from (${records} limit ${SAMPLED * most}) as sample
      order by _key collate "C" offset ${most - 1} limit 1`,
  );
  return last ? [sql`${column(field)} collate "C" <= ${last}`] : undefined;
}

/** Has the `most` groups whose figures are furthest from zero, and the right sums of all. */
export async function mostlySingleGroups(db: Db, plan: Plan, wanted: Singles): Promise<Groups> {
  const { field, measure, most } = wanted;
  const sources = await sourcesOf(db, plan, field, measure.field);
  if (canGroupInOrder(wanted, sources)) return groupsInOrder(wanted, sources);
  const value = column(field);
  const numbers = measure.field ? sql`, ${column(measure.field)}` : sql``;
  const recordsSql = (where?: SQL) =>
    sources.each((_, from) => sql`select _record_id, ${value} as _key ${numbers} ${from}`, {
      where,
    });
  const hash =
    HASHES[field.type] ?? sql`case when _key is not null then hash_record(row(_key)) end`;
  const tallies = (which: SQL) =>
    list(talliesSql(measure).map((tally) => sql`(${tally} filter (where ${which}))::text`));
  const [pairs, ...cells] = await selectBytes(
    db,
    sql`select string_agg(int8send(${hash}::bigint << 32 | _record_id), ''),
        ${tallies(sql`_key is not null`)}, ${tallies(sql`_key is null`)}
      from (${recordsSql()}) as records`,
  );
  const sums = cells.map((cell) => cell?.toString() ?? null);
  const [valued, empty] = [sums.slice(0, 3), sums.slice(3)];
  const sharing = sharingHashes(pairs ?? Buffer.alloc(0));
  // Lets the workers pick out the sharing records. The planner takes them for half of all, and dear to pass on.
  await statement(db, sql`set local parallel_tuple_cost = 0.005`);
  const isSharing = amongIds(sharing);
  const isSingle = sql`${value} is not null and not ${isSharing}`;
  const ofSingles = all([candidatesSql(plan, sources.found), isSingle]);
  const ends = measure.field
    ? await largestSql(db, plan, measure.field, ofSingles, most)
    : isText(field.type) && (await earliestSql(db, field, recordsSql(isSingle), most));
  const candidates = (ends || [undefined]).map((end) => recordsSql(all([end, isSingle])));
  const number = measure.field ? sql`${column(measure.field)}::numeric` : sql`1`;
  // Any value that occurs twice has a larger count than they.
  const outranked = sql`(select count(*) from sharing where _count > 1) >= ${most}`;
  const singles = sql`select _key, 1, (${number} is not null)::int, ${number}, false
    from (${sql.join(candidates, sql` union all `)}) as records
    where ${measure.field ? sql`true` : sql`not ${outranked}`}
    order by ${measure.field ? sql`abs(${number}) desc nulls last,` : sql``}
      _key ${isText(field.type) ? sql`collate "C"` : sql``} limit ${most}`;
  const groups = sql`${Number(valued[0]) - sharing.count()}::bigint + (select count(*) from grouped where _shares)`;
  const known = (sums: Value[]) => list(sums.map((sum) => sql`${sum}::numeric`));
  return {
    grouped: sql`with sharing as (${sources.each(groupSql(measure), { where: isSharing })})
      select *, true as _shares from sharing union all (${singles})`,
    halves: sql`select * from (values (false, ${groups}, ${known(valued)}), (true, 1, ${known(empty)}))
      as known (_empty, _groups, _count, _filled, _sum) where _count > 0`,
  };
}
