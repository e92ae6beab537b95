import type { DatasetView } from "@/lib/model/access/view";
import { type Plan, planQuery } from "@/lib/query/plan";
import { ALL_RECORDS, type RecordQuery } from "@/lib/query/record-query";

/**
 * The query that global search runs on a dataset. It leaves out deleted records, which appear only
 * when filtered for.
 */
export function searchQuery(view: DatasetView, q: string): RecordQuery {
  const statuses = view.searchableStatuses.filter((status) => status !== "deleted");
  return { ...ALL_RECORDS, q, statuses: statuses.length > 1 ? statuses : [] };
}

/** Plans for the datasets in which the search can find anything. */
export function searchPlans(views: readonly DatasetView[], q: string): Plan[] {
  return views
    .map((view) => planQuery(view, searchQuery(view, q)))
    .filter((plan) => plan.statuses.length > 0);
}
