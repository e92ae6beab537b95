import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { FieldProfile } from "@/db/schema/records";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Plan } from "@/lib/query/plan";
import { SQL_TYPES } from "../sql/field-types";
import { filterSql } from "../sql/filter";
import { array, asValue, column, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";
import { isNamed, joinLookalikes } from "./lookalikes";

// Each of these reads the whole table, so only background work calls them.

const COMMON_VALUES = 5;
const KEPT_LENGTH = 200;

/** Call first: a snapshot from before a rewrite would find the new table empty. */
export async function holdTable(db: Db, dataset: Pick<Dataset, "identifier">): Promise<void> {
  await statement(db, sql`lock ${table(dataset)} in access share mode`);
}

function records(plan: Plan): SQL {
  return sql`${table(plan.view.dataset)} where ${filterSql(plan)}`;
}

export async function summariseValues(db: Db, plan: Plan, field: Field): Promise<FieldProfile> {
  const { type } = field;
  const text = asValue(sql`_value`, type);
  const range = fieldType(type).hasRange
    ? sql`${asValue(sql`min(_value)`, type)}, ${asValue(sql`max(_value)`, type)}`
    : sql`null, null`;
  const spellings = sql`select ${column(field)} as _key, count(*) as _count from ${records(plan)} group by 1`;
  const [[all, filled, distinct, least, greatest, common] = []] = await selectValues(
    db,
    sql`with counted (_value, _times) as materialized (${joinLookalikes(spellings, field, ["_count"])}),
      common as (
        select * from counted where ${fieldType(type).canGroup ? isNamed(sql`_value`, field) : sql`false`}
        order by _times desc, _value ${fieldType(type).isFreeText ? sql`collate "C"` : sql``} limit ${COMMON_VALUES})
      select sum(_times)::text, (sum(_times) filter (where _value is not null))::text,
        count(_value)::text, ${range},
        (select json_agg(json_build_object('value', left(${text}, ${KEPT_LENGTH}), 'count', _times,
          'cut', length(${text}) > ${KEPT_LENGTH}))::text from common)
      from counted`,
  );
  return {
    records: Number(all),
    filled: Number(filled),
    distinct: Number(distinct),
    range: least && greatest ? [least, greatest] : undefined,
    common: JSON.parse(common ?? "[]"),
  };
}

/** How many values lie from each of these rising ones up to the next. */
export async function countInBins(
  db: Db,
  plan: Plan,
  field: Field,
  edges: string[],
): Promise<{ from: string; count: number }[]> {
  const edgeType = sql.raw(SQL_TYPES[field.type].binEdges);
  const rows = await selectValues(
    db,
    sql`select _bin::text, _times::text from (
      select width_bucket(${column(field)}, ${array(edges, "text")}::${edgeType}[]) as _bin,
        count(*) as _times from ${records(plan)} group by 1) as bins`,
  );
  const counts = new Map(rows.map(([bin, times]) => [bin, Number(times)]));
  return edges.map((from, at) => ({ from, count: counts.get(String(at + 1)) ?? 0 }));
}
