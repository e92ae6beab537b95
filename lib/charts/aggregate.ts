import { Refusal } from "@/lib/base/errors/refusal";
import { sizeOf } from "@/lib/datastore/read";
import { readCounts } from "@/lib/datastore/schema";
import { readHeavy } from "@/lib/datastore/snapshot";
import { cachedResult } from "@/lib/datastore/sql";
import { type Aggregate, readAggregate } from "@/lib/datastore/summarise";
import type { DatasetView } from "@/lib/model/access/view";
import type { Spelling } from "@/lib/model/values/parse";
import { type Aggregation, aggregationEntries } from "@/lib/query/aggregation";
import { type Plan, planQuery } from "@/lib/query/plan";
import { type RecordQuery, selectionOf } from "@/lib/query/record-query";
import { offersFeature } from "@/lib/site/features";
import { readSite } from "@/lib/site/settings";

export type { Aggregate, Group, Tally } from "@/lib/datastore/summarise";

/** An aggregate's result, together with the request that it answers. */
export interface Figures extends Aggregate {
  aggregation: Aggregation;
  plan: Plan;
  /**
   * The query with its values in their stored spelling, so that links mean the same in every
   * language.
   */
  query: RecordQuery;
}

export async function aggregateRecords(
  view: DatasetView,
  query: RecordQuery,
  aggregation: Aggregation,
  spelling?: Spelling,
): Promise<Figures> {
  if (!offersFeature(await readSite(), view.actor, "charts")) {
    throw new Refusal("not_found", "charts_off");
  }
  const plan = planQuery(view, query, spelling);
  const aggregate = await readHeavy([view], (tx) =>
    cachedResult(tx, plan, aggregationEntries(aggregation), async () => {
      const countsOf = await readCounts(tx, [view]);
      return readAggregate(tx, plan, sizeOf(plan, countsOf(view)), aggregation);
    }),
  );
  const conditions = plan.conditions.map(({ field, operator, value }) => ({
    field: field.identifier,
    operator,
    value,
  }));
  return {
    ...aggregate,
    aggregation,
    plan,
    query: { ...selectionOf(query), conditions, limit: query.limit },
  };
}
