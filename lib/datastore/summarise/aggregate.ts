// Works out the figures of a chart in one query: groups the plan's records, lists the largest
// groups, and adds up the others, so that the parts always make the total.

import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { fieldType } from "@/lib/model/field-types";
import type { Value } from "@/lib/model/values/types";
import { type Aggregation, type Grouping, hasOrder, type Measure } from "@/lib/query/aggregation";
import type { Plan } from "@/lib/query/plan";
import { asValue, column } from "../sql/names";
import { sortKey } from "../sql/order";
import { allowWorkers, PARALLEL_FROM, selectValues, statement } from "../sql/run";
import { groupsSql } from "./groups";
import { isNamed } from "./lookalikes";

export interface Tally {
  count: number;
  /** How many of the records have the number that is summed or averaged. */
  filled: number;
  /** The count, sum or average as an exact decimal. Null when none of the records has the number. */
  figure: Value;
}

export interface Group extends Tally {
  /** A value as `eq` compares it, `2024` or `2024-03`. */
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

const DEFAULT_GROUPS = 20;
/** Numbers and dates are all listed, in their order, while there are no more than this. */
const ORDERED_GROUPS = 100;
const MOST_PERIODS = 1000;
/** An average has this many more decimal places than the numbers that it is taken of. */
const EXTRA_PLACES = 4;

/** Adds up rows of `groupsSql`. */
const SUMS = sql`count(*) as _groups, coalesce(sum(_count), 0) as _count,
  coalesce(sum(_filled), 0) as _filled, sum(_sum) as _sum`;

function figureSql({ kind }: Measure): SQL {
  if (kind !== "average") return sql`_sum`;
  // PostgreSQL gives a large quotient few decimal places. Padding the sum with zeros forces enough.
  return sql`trim_scale(round(round(_sum, scale(_sum) + 30) / _filled, scale(_sum) + ${EXTRA_PLACES}::int))`;
}

/** Which groups are listed: the latest periods, or else the figures furthest from zero. */
function listedGroupsSql({ field, period }: Grouping, { measure, groups }: Aggregation): SQL {
  if (period) return sql`order by _key desc limit ${groups ?? MOST_PERIODS}`;
  const size =
    measure.kind === "average"
      ? sql`case _filled when 1 then _sum else _sum / _filled end`
      : sql`_sum`;
  const limit =
    hasOrder({ field }) && !groups
      ? sql`(select case when _groups <= ${ORDERED_GROUPS} then _groups else ${DEFAULT_GROUPS} end from with_value)`
      : sql`${groups ?? DEFAULT_GROUPS}`;
  return sql`order by abs(${size}) desc nulls last, _key ${fieldType(field.type).isFreeText ? sql`collate "C"` : sql``} limit ${limit}`;
}

/** `size` is how many records the query may have to read, and only tunes how PostgreSQL runs it. */
export async function readAggregate(
  db: Db,
  plan: Plan,
  size: number,
  aggregation: Aggregation,
): Promise<Aggregate> {
  const { by, measure } = aggregation;
  if (size >= PARALLEL_FROM) {
    await allowWorkers(db);
    await statement(db, sql`set local work_mem = '128MB'`);
  }
  const grouped = await groupsSql(db, plan, aggregation);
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
  const listed = by
    ? sql`${isNamed(sql`_key`, by.field)} ${listedGroupsSql(by, aggregation)}`
    : sql`false`;
  // `subtotals` has up to two rows: all the groups with a value, and the group without one.
  const rows = await selectValues(
    db,
    sql`with grouped as materialized (${grouped}),
      subtotals as materialized (select _key is null as _empty, ${SUMS} from grouped group by 1),
      with_value as (select * from subtotals where not _empty),
      listed as materialized (
        select * from grouped where ${listed}),
      rest as materialized (
        select with_value._groups - taken._groups as _groups, with_value._count - taken._count as _count,
          with_value._filled - taken._filled as _filled, with_value._sum - coalesce(taken._sum, 0) as _sum
        from with_value, (select ${SUMS} from listed) as taken)
      (${row("group", shown)}
        from (select *, _key as ${by ? column(by.field) : sql`_unused`} from listed) as named order by ${order})
      union all ${row("empty")} from subtotals where _empty
      union all ${row("rest")} from rest where _groups > 0
      union all ${row("total")} from (select ${SUMS} from subtotals) as whole`,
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
