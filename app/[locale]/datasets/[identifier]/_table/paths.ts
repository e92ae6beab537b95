import type { RecordQuery } from "@/lib/query/record-query";
import type { Listing } from "@/lib/records/read/list";
import { tablePath } from "@/lib/site/paths";

/** Applies a change to the query and goes back to its first page. */
export function changedQuery(query: RecordQuery, change: Partial<RecordQuery>): RecordQuery {
  return { ...query, page: 1, cursor: undefined, ...change };
}

export function changedPath(
  { plan, query }: Pick<Listing, "plan" | "query">,
  change: Partial<RecordQuery>,
): string {
  return tablePath(plan.view.dataset, changedQuery(query, change));
}
