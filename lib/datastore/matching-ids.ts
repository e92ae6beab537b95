import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Plan } from "@/lib/query/plan";
import { quickFilterSql } from "./candidates";
import { table } from "./names";
import { selectValues } from "./run";

/** The ids of all the plan's records, ascending. */
export async function matchingIds(db: Db, plan: Plan): Promise<number[]> {
  const filter = await quickFilterSql(db, plan);
  // As one text: a million rows of one number each would take many times the memory.
  const [[ids] = []] = await selectValues(
    db,
    sql`select json_agg(_record_id order by _record_id)::text
      from ${table(plan.view.dataset)} where ${filter}`,
  );
  return JSON.parse(ids ?? "[]");
}
