import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { searchParamsOf } from "@/app/_site/page-parameters";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { EmptyState } from "@/app/_ui/empty-state";
import { describeProblem } from "@/lib/base/errors/describe";
import { isRefusal } from "@/lib/base/errors/refusal";
import { isFiltered } from "@/lib/query/plan";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { QueryProblem } from "../_parts/query-problem";
import { Chips } from "../_table/chips";
import { changedChartPath, chartPath, readChart, settingsOf } from "./chart";
import { ChartFigure } from "./chart-figure";
import { offersCharts } from "./offered";
import { Settings } from "./settings";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("chart"));
}

export default async function ChartPage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  if (!(await offersCharts(view))) notFound();
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const given = searchParamsOf(await props.searchParams);
  const chart = await resultOrRefusal(() => readChart(view, given, locale));
  if (isRefusal(chart)) {
    return (
      <DatasetFrame view={view} tab="chart">
        <QueryProblem refusal={chart} path={chartPath(view)} given={given} />
      </DatasetFrame>
    );
  }
  const notice = chart?.plan.notice;
  return (
    <DatasetFrame view={view} tab="chart" pinned={chart && Object.fromEntries(settingsOf(chart))}>
      {chart && <Settings chart={chart} />}
      {chart && <Chips listing={chart} pathOf={(change) => changedChartPath(chart, change)} />}
      {chart && chart.total.count > 0 ? (
        <ChartFigure chart={chart} />
      ) : chart && (notice || isFiltered(chart.plan)) ? (
        <EmptyState title={t("dataset.none.match")}>
          {notice ? describeProblem(notice, locale) : t("dataset.none.matchText")}
        </EmptyState>
      ) : (
        <EmptyState title={t("chart.nothing")}>{t("chart.nothingText")}</EmptyState>
      )}
    </DatasetFrame>
  );
}
