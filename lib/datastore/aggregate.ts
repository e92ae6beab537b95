import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { type Aggregation, type Grouping, hasOrder, type Measure } from "@/lib/query/aggregation";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { isText, type Value } from "@/lib/values/types";
import { quickFilterSql } from "./candidates";
import { all } from "./filter";
import { asValue, column, columnName, table } from "./names";
import { sortKey, sortParts } from "./order";
import { allowWorkers, selectValues, statement } from "./run";
import { hasSortIndexes } from "./sort-indexes";

export interface Tally {
  count: number;
  /** How many of the records have the number that is summed or averaged. */
  filled: number;
  /** The count, sum or average as an exact decimal. Null when none of the records has the number. */
  figure: Value;
}

export interface Group extends Tally {
  /** A stored value, `2024` or `2024-03`. */
  value: string;
}

/** Each record is in one of `groups`, in `empty` or in `rest`. */
export interface Aggregate {
  groups: Group[];
  /** The records without a value to be grouped by. */
  empty?: Tally;
  /** The groups that are not listed, together. */
  rest?: Tally & { groups: number };
  total: Tally;
}

const USUAL_GROUPS = 20;
/** Numbers and dates are all listed, in their order, while there are no more than this. */
const ORDERED_GROUPS = 100;
const PERIODS = 1000;
const WORTH_WORKERS = 200_000;
const MANY_GROUPS = 10_000;
const EXTRA_PLACES = 4;

/** One row for each group, with `_key`, `_count`, `_filled` and `_sum`. A count is a sum of ones. */
async function groupedSql(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<SQL> {
  const { dataset } = plan.view;
  const filter = await quickFilterSql(db, plan);
  const number = measure.field && column(measure.field);
  const tallies = number
    ? sql`count(${number}) as _filled, sum(${number}) as _sum`
    : sql`count(*) as _filled, count(*) as _sum`;
  const group = (key: SQL, where?: SQL) => sql`select ${key} as _key, count(*) as _count, ${tallies}
    from ${table(dataset)} where ${all([filter, where])} group by 1`;
  if (!by) return group(sql`null::text`);
  const value = column(by.field);
  if (by.period) return group(sql`date_trunc(${by.period}, ${value}::timestamp)`);
  if (number || isFiltered(plan) || !(await hasSortIndexes(db, plan, by.field)))
    return group(value);
  const [short, ...long] = sortParts(dataset, by.field);
  const parts = [group(short.key, short.where), ...long.map((part) => group(value, part.where))];
  return sql.join(parts, sql` union all `);
}

/** Workers hand over a sum for each of their groups, which for many costs more than they save. */
async function hasManySums(db: Db, plan: Plan, { by, measure }: Aggregation): Promise<boolean> {
  if (!by || by.period || !measure.field || isFiltered(plan)) return false;
  // A negative estimate is a share of the records.
  const many = await selectValues(
    db,
    sql`select attname::text from pg_stats where schemaname = 'datastore'
      and tablename = ${`ds_${plan.view.dataset.identifier}`} and attname = ${columnName(by.field.identifier)}
      and n_distinct not between 0 and ${MANY_GROUPS}`,
  );
  return many.length > 0;
}

function figureSql({ kind }: Measure): SQL {
  if (kind !== "average") return sql`_sum`;
  // The padding makes the division carry more places than are kept, however large the sum.
  return sql`trim_scale(round(round(_sum, scale(_sum) + 30) / _filled, scale(_sum) + ${EXTRA_PLACES}::int))`;
}

/** Which groups are listed: the latest periods, or else the figures furthest from zero. */
function choiceSql({ field, period }: Grouping, { measure, groups }: Aggregation): SQL {
  if (period) return sql`order by _key desc limit ${groups ?? PERIODS}`;
  const size =
    measure.kind === "average"
      ? sql`case _filled when 1 then _sum else _sum / _filled end`
      : sql`_sum`;
  const limit =
    hasOrder({ field }) && !groups
      ? sql`(select case when _groups <= ${ORDERED_GROUPS} then _groups else ${USUAL_GROUPS} end from valued)`
      : sql`${groups ?? USUAL_GROUPS}`;
  return sql`order by abs(${size}) desc nulls last, _key ${isText(field.type) ? sql`collate "C"` : sql``} limit ${limit}`;
}

const SUMS = sql`count(*) as _groups, coalesce(sum(_count), 0) as _count,
  coalesce(sum(_filled), 0) as _filled, sum(_sum) as _sum`;

export async function readAggregate(
  db: Db,
  plan: Plan,
  size: number,
  aggregation: Aggregation,
): Promise<Aggregate> {
  const { by, measure } = aggregation;
  const grouped = await groupedSql(db, plan, aggregation);
  if (size >= WORTH_WORKERS) {
    if (!(await hasManySums(db, plan, aggregation))) await allowWorkers(db);
    await statement(db, sql`set local work_mem = '128MB'`);
  }
  const figure = sql`case when _filled > 0 then ${figureSql(measure)} end`;
  const row = (kind: string, value: SQL = sql`_groups::text`) =>
    sql`select ${kind}::text, ${value}, _count::text, _filled::text, (${figure})::text`;
  const ordered = by && hasOrder(by) ? sql`(select _groups = 0 from rest)` : sql`false`;
  const shown = by?.period
    ? sql`to_char(_key, ${by.period === "year" ? "YYYY" : "YYYY-MM"})`
    : asValue(sql`_key`, by?.field.type ?? "string");
  const order =
    !by || by.period
      ? sql`_key`
      : sql`case when not ${ordered} then ${figure} end desc nulls last, ${sortKey(plan.view.dataset, by.field)}`;
  const rows = await selectValues(
    db,
    sql`with grouped as materialized (${grouped}),
      halves as materialized (select _key is null as _empty, ${SUMS} from grouped group by 1),
      valued as (select * from halves where not _empty),
      listed as materialized (
        select * from grouped where _key is not null ${by ? choiceSql(by, aggregation) : sql``}),
      rest as materialized (
        select valued._groups - taken._groups as _groups, valued._count - taken._count as _count,
          valued._filled - taken._filled as _filled, valued._sum - coalesce(taken._sum, 0) as _sum
        from valued, (select ${SUMS} from listed) as taken)
      (${row("group", shown)}
        from (select *, _key as ${by ? column(by.field) : sql`_unused`} from listed) as named order by ${order})
      union all ${row("empty")} from halves where _empty
      union all ${row("rest")} from rest where _groups > 0
      union all ${row("total")} from (select ${SUMS} from halves) as whole`,
  );
  const nothing = { count: 0, filled: 0, figure: measure.field ? null : "0" };
  const aggregate: Aggregate = { groups: [], total: nothing };
  for (const [kind, value, count, filled, figure = null] of rows) {
    const tally = { count: Number(count), filled: Number(filled), figure };
    if (kind === "group") aggregate.groups.push({ value: String(value), ...tally });
    if (kind === "empty" && by) aggregate.empty = tally;
    if (kind === "rest") aggregate.rest = { groups: Number(value), ...tally };
    if (kind === "total" && tally.count > 0) aggregate.total = tally;
  }
  return aggregate;
}
