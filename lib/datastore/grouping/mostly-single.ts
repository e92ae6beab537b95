import { randomInt } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import type { Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { type FieldType, isText, type Value } from "@/lib/values/types";
import { candidatesSql } from "../candidates";
import { all } from "../filter";
import { column, columnName, list, table } from "../names";
import { selectValues, statement } from "../run";
import { hasSortIndexes } from "../sort-indexes";
import { amongIds } from "../word-lists/among";
import { IdSet } from "../word-lists/id-set";
import { type Groups, groupSql, talliesSql } from "./groups";
import { sourcesOf } from "./sources";

// PostgreSQL spends five times as long on a group as on reading a record. So where most values occur
// once, only the records that share their value's hash are grouped. Each other one is a group of its
// own, and just the largest of those are fetched.

/** Of the records, as many as there are values. */
const LEAST_SHARE = 0.3;
/** A value's hash, then its record's id. */
const PAIR_BYTES = 8;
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

function sharingHashes(pairs: Buffer): IdSet {
  const cells = new DataView(pairs.buffer, pairs.byteOffset, pairs.length);
  const bits = Math.ceil(Math.log2(2 + (1.5 * pairs.length) / PAIR_BYTES));
  const mask = 2 ** bits - 1;
  // Unknown beforehand, so that no choice of values crowds one corner of the table.
  const scatter = randomInt(2 ** 32) | 1;
  // Where the first pair with each hash ends.
  const firsts = new Int32Array(mask + 1);
  const ids = new IdSet();
  const add = (end: number) => ids.addRun(cells.getUint32(end - 4), cells.getUint32(end - 4) + 1);
  for (let end = PAIR_BYTES; end <= pairs.length; end += PAIR_BYTES) {
    const hash = cells.getInt32(end - PAIR_BYTES);
    let at = Math.imul(hash, scatter) >>> (32 - bits);
    while (firsts[at] && cells.getInt32((firsts[at] as number) - PAIR_BYTES) !== hash) {
      at = (at + 1) & mask;
    }
    if (firsts[at]) for (const each of [firsts[at] as number, end]) add(each);
    else firsts[at] = end;
  }
  return ids;
}

/** True of all the `most` records whose number is furthest from zero, and of few others. */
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
    ? sql`(${number} >= ${least} or ${number} <= ${`-${least}`})`
    : undefined;
}

/** Has the `most` groups whose figures are furthest from zero, and the right sums of all. */
export async function mostlySingleGroups(
  db: Db,
  plan: Plan,
  { field, measure, most }: { field: Field; measure: Measure; most: number },
): Promise<Groups> {
  const sources = await sourcesOf(db, plan, field, measure.field);
  const value = column(field);
  const numbers = measure.field ? sql`, ${column(measure.field)}` : sql``;
  const recordsSql = (where?: SQL) =>
    sql`(${sources.each((_, from) => sql`select _record_id, ${value} as _key ${numbers} ${from}`, { where })}) as records`;
  const hash = HASHES[field.type] ?? sql`hash_record(row(_key))`;
  const tallies = (which: SQL) =>
    list(talliesSql(measure).map((tally) => sql`(${tally} filter (where ${which}))::text`));
  const [{ pairs, valued, empty } = {}] = await statement(
    db,
    sql`select array[${tallies(sql`_key is not null`)}] as valued, array[${tallies(sql`_key is null`)}] as empty,
        string_agg(int8send(${hash}::bigint << 32 | _record_id), '') filter (where _key is not null) as pairs
      from ${recordsSql()}`,
  );
  const sharing = sharingHashes(pairs ?? Buffer.alloc(0));
  const isSharing = amongIds(sharing);
  const isSingle = sql`${value} is not null and not ${isSharing}`;
  const ofSingles = all([candidatesSql(plan, sources.found), isSingle]);
  const large = measure.field && (await largestSql(db, plan, measure.field, ofSingles, most));
  const number = measure.field ? sql`${column(measure.field)}::numeric` : sql`1`;
  // Any value that occurs twice has a larger count than they.
  const outranked = sql`(select count(*) from sharing where _count > 1) >= ${most}`;
  const singles = sql`select _key, 1, (${number} is not null)::int, ${number}, false
    from ${recordsSql(all([isSingle, large]))} where ${measure.field ? sql`true` : sql`not ${outranked}`}
    order by ${measure.field ? sql`abs(${number}) desc nulls last,` : sql``}
      _key ${isText(field.type) ? sql`collate "C"` : sql``} limit ${most}`;
  const groups = sql`${valued[0] - sharing.count()}::bigint + (select count(*) from grouped where _shares)`;
  const known = (sums: Value[]) => list(sums.map((sum) => sql`${sum}::numeric`));
  return {
    grouped: sql`with sharing as (${sources.each(groupSql(measure), { where: isSharing })})
      select *, true as _shares from sharing union all (${singles})`,
    halves: sql`select * from (values (false, ${groups}, ${known(valued)}), (true, 1, ${known(empty)}))
      as known (_empty, _groups, _count, _filled, _sum) where _count > 0`,
  };
}
