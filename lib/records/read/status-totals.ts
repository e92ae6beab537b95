import { asRefusal } from "@/lib/base/errors/database";
import { readPage } from "@/lib/datastore/read";
import { readCounts } from "@/lib/datastore/schema";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import type { Status, Total } from "@/lib/model/record";
import { isFiltered, planQuery } from "@/lib/query/plan";
import type { Listing } from "./list";

/**
 * The time limit of each count. The totals are a convenience, and not worth delaying a page for.
 */
const MILLISECONDS = 700;

export type StatusTotals = Partial<Record<Status, Total>>;

/**
 * How many records of each status the listing's search and filters match. A status is left out if
 * the actor may not search it, or if counting took too long.
 */
export async function totalsByStatus({ plan, query, ...listed }: Listing): Promise<StatusTotals> {
  const { view } = plan;
  const searches = query.q !== "" || query.conditions.length > 0;
  const totals: StatusTotals = {};
  try {
    await readInSnapshot(
      [view],
      async (tx) => {
        const counts = (await readCounts(tx, [view]))(view);
        const count = async (status: Status): Promise<Total> => {
          if (plan.statuses.join() === status) return listed;
          const one = planQuery(view, { ...query, statuses: [status], sort: undefined });
          const size = one.statuses.length > 0 ? counts[status] : 0;
          if (size === 0 || !isFiltered(one)) return { total: size, totalIsExact: true };
          return readPage(tx, one, counts, { limit: 1, offset: 0 }, false);
        };
        for (const status of searches ? view.searchableStatuses : view.statuses) {
          const { total, totalIsExact } = await count(status);
          totals[status] = { total, totalIsExact };
        }
      },
      MILLISECONDS,
    );
  } catch (error) {
    if (asRefusal(error)?.code !== "query_too_slow") throw error;
  }
  return totals;
}
