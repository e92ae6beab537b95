import { type SQL, sql } from "drizzle-orm";
import { isText } from "@/lib/values/types";
import { column } from "../names";
import { type Groups, type Singles, talliesSql } from "./groups";
import type { Sources } from "./sources";

// A sort index has equal values together, so one walk through it counts those that repeat. Where the
// figure follows from the value and its count, the largest of the others are at the index's two ends.

export function canGroupInOrder({ field, measure }: Singles, sources: Sources): boolean {
  const isOwn = !measure.field || measure.field.identifier === field.identifier;
  return isOwn && !isText(field.type) && sources.areIndexes && !sources.found;
}

export function groupsInOrder({ field, measure, most }: Singles, sources: Sources): Groups {
  const value = column(field);
  const counted = (having: SQL, order: SQL) =>
    sources.each(
      (key, from) => sql`(select ${key} as _key, count(*) as _count ${from}
        group by 1 having ${having} order by 1 ${order})`,
      { where: sql`${value} is not null` },
    );
  const end = (way: SQL) => counted(sql`count(*) = 1`, sql`${way} limit ${most}`);
  const half = (isEmpty: boolean) => {
    const [count, filled, sum] = talliesSql(measure);
    const groups = isEmpty
      ? sql`1`
      : sql`${count} - (select coalesce(sum(_count - 1), 0) from grouped)`;
    return sources.each(
      (_, from) => sql`select ${isEmpty ? sql`true` : sql`false`} as _empty, ${groups} as _groups,
        ${count} as _count, ${filled} as _filled, ${sum} as _sum ${from} having ${count} > 0`,
      { where: sql`${value} is ${isEmpty ? sql`null` : sql`not null`}` },
    );
  };
  return {
    grouped: sql`select *, _count as _filled, ${measure.field ? sql`_key::numeric * _count` : sql`_count`} as _sum
      from (${counted(sql`count(*) > 1`, sql`asc`)}
        union all (${end(sql`asc`)} union ${end(sql`desc`)})) as counted`,
    halves: sql`${half(false)} union all ${half(true)}`,
  };
}
