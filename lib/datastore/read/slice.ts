// Reads chosen columns of a plan's records by limit and offset, in an order of several fields.

import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Value } from "@/lib/model/values/types";
import { isFiltered, type Order, type Plan } from "@/lib/query/plan";
import { readCounts } from "../schema/counts";
import { indexedFilterSql } from "../search/candidates";
import type { Column } from "../sql/columns";
import { all } from "../sql/filter";
import { array, asValue, list, table } from "../sql/names";
import { orderSql } from "../sql/order";
import { selectValues } from "../sql/run";
import { countAll, sizeOf } from "./page";

export interface Slice {
  columns: readonly Column[];
  /** The sort orders, which replace the plan's single order. */
  orders: readonly Order[];
  /** Only the records with these ids. */
  ids?: readonly string[];
  limit: number;
  offset: number;
  withTotal: boolean;
}

export interface SliceRows {
  rows: Value[][];
  total?: number;
}

export async function readSlice(db: Db, plan: Plan, slice: Slice): Promise<SliceRows> {
  const { view } = plan;
  const { columns, orders, ids, limit, offset, withTotal } = slice;
  const size = sizeOf(plan, (await readCounts(db, [view]))(view));
  const where = all([
    await indexedFilterSql(db, plan),
    ids && sql`_record_id = any(${array(ids, "bigint")})`,
  ]);
  const values = columns.map(({ value, type }) => sql`${asValue(value, type)} as _value`);
  const rows = await selectValues(
    db,
    sql`select ${list(values)} from ${table(view.dataset)} where ${where}
      order by ${orderSql(view.dataset, orders)} limit ${limit} offset ${offset}`,
  );
  if (!withTotal) return { rows };
  return { rows, total: ids || isFiltered(plan) ? await countAll(db, plan, where) : size };
}
