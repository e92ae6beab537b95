import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUrl } from "@/app/_site/page-metadata";
import { Tabs } from "@/app/_ui/navigation/tabs";
import { PageHeader } from "@/app/_ui/page-header";
import { DatasetBadges, Updated } from "@/app/[locale]/_catalogue/dataset-labels";
import { localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import { type RecordQuery, selectionOf, toSearchParams } from "@/lib/query/record-query";
import { datasetPath, withQuery } from "@/lib/site/paths";
import { changedQuery } from "../_table/paths";
import { catalogueCrumbs } from "./breadcrumbs";
import { DATASET_ACTIONS, type DatasetActionProps } from "./dataset-actions";
import { LastRefreshed } from "./last-refreshed";
import { pageQueryOrDefault } from "./page-query";
import { DATASET_TABS, type TabName } from "./tabs";

/**
 * The header and tabs around each of a dataset's pages. This is not a Next.js layout, because
 * layouts do not get the query.
 */
export async function DatasetFrame({
  view,
  tab,
  query: given,
  pinned,
  children,
}: {
  view: DatasetView;
  tab: TabName;
  /**
   * The query that the other tabs and the header buttons keep. It defaults to the one in the URL.
   */
  query?: RecordQuery;
  pinned?: DatasetActionProps["pinned"];
  children: ReactNode;
}): Promise<ReactNode> {
  const [t, locale, crumbs, shown] = await Promise.all([
    getTranslations("dataset"),
    getLocale(),
    catalogueCrumbs(view),
    Promise.all(DATASET_TABS.map(({ isShown }) => isShown?.(view) ?? true)),
  ]);
  const { dataset } = view;
  const query = given ?? pageQueryOrDefault((await currentUrl()).query);
  const selection = selectionOf(query);
  // The conflicts tab uses `page` for its own list, so paging is dropped on the way to or from it.
  const keptOn = (name: TabName) =>
    toSearchParams([name, tab].includes("conflicts") ? changedQuery(query, {}) : query);
  const tabs = DATASET_TABS.filter((_, at) => shown[at]).map(({ name, path }) => ({
    href: withQuery(datasetPath(dataset) + path, keptOn(name)),
    label: t(`tabs.${name}`),
    current: name === tab,
  }));
  const description = localize(dataset.description, locale);
  return (
    <>
      <PageHeader
        title={localize(dataset.title, locale)}
        description={description && <p className="line-clamp-3">{description}</p>}
        breadcrumbs={crumbs}
        actions={Object.entries(DATASET_ACTIONS).map(([name, Action]) => (
          <Action key={name} view={view} query={selection} pinned={pinned} />
        ))}
      >
        <p className="mt-2.5 flex flex-wrap items-center gap-x-4 gap-y-1 text-sm text-muted">
          <DatasetBadges dataset={dataset} />
          {dataset.provider && <span className="min-w-0">{dataset.provider}</span>}
          <Updated dataset={dataset} />
          <LastRefreshed view={view} />
        </p>
      </PageHeader>
      <Tabs label={t("views")} tabs={tabs} />
      {children}
    </>
  );
}
