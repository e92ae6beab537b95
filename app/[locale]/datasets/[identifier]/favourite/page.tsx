import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageUser } from "@/app/_auth/guard";
import { searchParamsOf } from "@/app/_site/page-parameters";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { FavouritePage } from "@/app/[locale]/_community/favourites/favourite-page";
import { isRefusal } from "@/lib/base/errors/refusal";
import { isSearch } from "@/lib/community/saved-search";
import { planQuery } from "@/lib/query/plan";
import { parseRecordQuery, selectionOf } from "@/lib/query/record-query";
import { datasetPath } from "@/lib/site/paths";
import { DatasetFrame } from "../_parts/dataset-frame";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { QueryProblem } from "../_parts/query-problem";

export async function generateMetadata(): Promise<Metadata> {
  return {
    title: (await getTranslations("community.favourites"))("title"),
    robots: { index: false },
  };
}

export default async function DatasetFavouritePage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  await pageUser();
  const given = searchParamsOf(await props.searchParams);
  const search = await resultOrRefusal(async () => {
    const query = selectionOf(parseRecordQuery(given));
    return isSearch(query) ? { query, plan: planQuery(view, query) } : undefined;
  });
  if (!isRefusal(search)) return <FavouritePage place={{ view }} search={search} />;
  return (
    <DatasetFrame view={view} tab="records">
      <QueryProblem refusal={search} path={datasetPath(view.dataset)} given={given} />
    </DatasetFrame>
  );
}
