// Builds the SQL that picks the ids of one page (a window) of sorted records, so that it can be
// answered from sort indexes.

import { type SQL, sql } from "drizzle-orm";
import type { Position } from "@/lib/query/cursor";
import type { Order } from "@/lib/query/plan";
import { sqlType } from "../sql/names";
import { direction } from "../sql/order";

export interface Window {
  limit: number;
  offset: number;
  after?: Position;
  /** Counts the offset from the last record, and gives the ids last first. */
  fromEnd?: boolean;
}

/** Relations of `_record_id` and `_key` that together hold each record once. */
export type Sources = readonly SQL[];

/** A consecutive part of the sort order, which one index scan can deliver. */
interface Stretch {
  where: SQL;
  by: SQL;
  /** True if records with equal keys come in the opposite order of ids to the one wanted. */
  mirrored?: boolean;
}

/**
 * Splits the sort order into stretches. Nulls go last in both directions and ties go by ascending
 * id, which no single index scan gives. Each stretch is one scan, and runs only if the page reaches
 * it.
 */
function stretches(order: Order, { after, fromEnd = false }: Window, mirrored: boolean): Stretch[] {
  const { field, descending } = order;
  const beyond = descending ? sql`<` : sql`>`;
  const byKey = sql`_key ${direction(descending !== fromEnd)}`;
  if (!field) return [{ where: after ? sql`_key ${beyond} ${after.id}` : sql`true`, by: byKey }];
  const by = sql`_key ${direction(fromEnd)}, _record_id ${direction(fromEnd)}`;
  const filled = {
    where: sql`_key is not null`,
    by: sql`${byKey}, _record_id ${direction(fromEnd !== mirrored)}`,
    mirrored,
  };
  const empty = { where: sql`_key is null`, by };
  if (!after) return fromEnd ? [empty, filled] : [filled, empty];
  if (after.key === null) return [{ where: sql`_key is null and _record_id > ${after.id}`, by }];
  const key = sql`${after.key}::${sqlType(field.type)}`;
  return [
    { where: sql`_key = ${key} and _record_id > ${after.id}`, by },
    { ...filled, where: sql`_key ${beyond} ${key}` },
    empty,
  ];
}

const unionAll = (parts: SQL[]) => sql.join(parts, sql` union all `);

/** Each source is ordered by itself, or PostgreSQL would not use their indexes. */
function firstRows(sources: Sources, { where, by, mirrored }: Stretch, count: SQL): SQL {
  const parts = sources.map(
    (source) => sql`(select _record_id, _key, ${mirrored ? sql`true` : sql`false`} as _mirrored
      from ${source} where ${where} order by ${by} limit ${count})`,
  );
  return sql`(${unionAll(parts)} ${parts.length > 1 ? sql`order by ${by} limit ${count}` : sql``})`;
}

function windowRows(order: Order, sources: Sources, window: Window, mirrored: boolean): SQL {
  const { limit, offset } = window;
  const parts = stretches(order, window, mirrored).map((stretch) =>
    firstRows(sources, stretch, sql`${offset + limit}`),
  );
  return sql`select * from (${unionAll(parts)}) as stretches offset ${offset} limit ${limit}`;
}

/** The ids in a window of an order. */
export function windowSql(order: Order, sources: Sources, window: Window): SQL {
  return sql`select _record_id from (${windowRows(order, sources, window, false)}) as picked`;
}

/**
 * Like `windowSql`, for sources that are whole sort indexes. A descending order scans an index
 * backwards, which gives ties by descending id, and sorting them would mean reading every tie. So
 * the page is picked in index order, and then corrected: if it holds the 3 highest ids of a run of
 * equal keys, they are swapped for the 3 lowest.
 */
export function indexedWindowSql(order: Order, sources: Sources, window: Window): SQL {
  if (!order.descending) return windowSql(order, sources, window);
  const tied = { where: sql`_key = _tied`, by: sql`_record_id` };
  const counts = sources.map(
    (source) => sql`(select count(*) from ${source} where _key = _tied and _record_id > _highest)`,
  );
  return sql`with picked as materialized (
      select *, row_number() over () as _start
      from (${windowRows(order, sources, window, true)}) as unnumbered),
    runs as materialized (
      select *, ${sql.join(counts, sql` + `)} as _before from (
        select _key as _tied, min(_start) as _start, count(*) as _size, max(_record_id) as _highest
        from picked where _mirrored group by _key) as grouped)
    select _record_id from (
      select _start, _record_id from picked where not _mirrored
      union all
      select _start, _record_id from runs, lateral (
        select _record_id from ${firstRows(sources, tied, sql`_before + _size`)} as run
        offset _before) as exchanged) as placed
    order by _start, _record_id ${direction(window.fromEnd ?? false)}`;
}
