import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Plan } from "@/lib/query/plan";
import { filterSql } from "../../sql/filter";
import { table } from "../../sql/names";
import { selectValues } from "../../sql/run";

/**
 * The ids of all the plan's records, ascending. The word lists are not used: reading them takes one
 * snapshot across several queries, which a writing transaction does not have.
 */
export async function matchingIds(db: Db, plan: Plan): Promise<number[]> {
  // Fetched as one JSON text: a million rows of one number each would take many times the memory.
  const [[ids] = []] = await selectValues(
    db,
    sql`select json_agg(_record_id order by _record_id)::text
      from ${table(plan.view.dataset)} where ${filterSql(plan)}`,
  );
  return JSON.parse(ids ?? "[]");
}
