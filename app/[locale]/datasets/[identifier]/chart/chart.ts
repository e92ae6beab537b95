import { z } from "zod";
import type { Locale } from "@/lib/base/i18n/texts";
import { aggregateRecords, type Figures } from "@/lib/charts/aggregate";
import { defaultGrouping, defaultMeasure } from "@/lib/charts/default-chart";
import type { DatasetView } from "@/lib/model/access/view";
import { spellingOf } from "@/lib/model/values/parse";
import { aggregationEntries, type Grouping, parseAggregation } from "@/lib/query/aggregation";
import { parseParameters } from "@/lib/query/parameters";
import { parseRecordQuery, type RecordQuery, toSearchParams } from "@/lib/query/record-query";
import { datasetPath, withQuery } from "@/lib/site/paths";

export const SHAPES = ["bars", "line"] as const;

const shapeParameter = z.object({ as: z.enum(SHAPES).default("bars") });

/** A chart's settings from the URL, together with its computed figures. */
export interface Chart extends Figures {
  by: Grouping;
  shape: (typeof SHAPES)[number];
}

/**
 * Reads a chart's settings from the URL and computes it. Undefined for a dataset without fields.
 */
export async function readChart(
  view: DatasetView,
  given: URLSearchParams,
  locale: Locale,
): Promise<Chart | undefined> {
  const query = parseRecordQuery(given);
  const asked = parseAggregation(view, given);
  const shape = parseParameters(shapeParameter, given).as;
  const by = asked.by ?? (await defaultGrouping(view, query));
  if (!by) return undefined;
  const measure = asked.by || given.get("measure") ? asked.measure : defaultMeasure(view);
  const figures = await aggregateRecords(
    view,
    query,
    { ...asked, by, measure },
    spellingOf(locale),
  );
  return { ...figures, by, shape };
}

export function chartPath(view: DatasetView): string {
  return `${datasetPath(view.dataset)}/chart`;
}

/** All of the chart's own parameters, including those that the URL left to their defaults. */
export function settingsOf({
  aggregation,
  shape,
}: Pick<Chart, "aggregation" | "shape">): [string, string][] {
  return [...aggregationEntries(aggregation), ["as", shape]];
}

/** The path of the same chart with a changed query or another number of groups. */
export function changedChartPath(
  { plan, query, aggregation, shape }: Chart,
  { groups = aggregation.groups, ...change }: Partial<RecordQuery> & { groups?: number },
): string {
  const params = [
    ...settingsOf({ aggregation: { ...aggregation, groups }, shape }),
    ...toSearchParams({ ...query, ...change }),
  ];
  return withQuery(chartPath(plan.view), new URLSearchParams(params));
}

/** The path of the chart's figures as JSON or CSV. It is under /api, so it has no language. */
export function figuresPath(
  { plan, query, aggregation }: Chart,
  suffix: "" | ".csv",
  more: string[][] = [],
): string {
  const selection = toSearchParams({ ...query, sort: undefined, limit: undefined });
  const params = new URLSearchParams([...aggregationEntries(aggregation), ...selection, ...more]);
  return withQuery(`/api/v1${datasetPath(plan.view.dataset)}/aggregate${suffix}`, params);
}
