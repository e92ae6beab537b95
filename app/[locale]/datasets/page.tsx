import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { PageHeader } from "@/app/_ui/page-header";
import { localize } from "@/lib/base/i18n/texts";
import { groupByCategory, listDatasets } from "@/lib/dictionary/reading/catalogue";
import { categoryName } from "@/lib/site/paths";
import { DatasetList, NoDatasets } from "../_catalogue/dataset-list";
import { cataloguePage } from "../_catalogue/paging";
import { publishedTotals } from "../_catalogue/totals";

export async function generateMetadata(): Promise<Metadata> {
  return publicPageMetadata({ title: (await getTranslations("catalogue"))("title") });
}

export default async function CataloguePage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("catalogue"), getLocale()]);
  const entries = await listDatasets(await currentActor());
  const all = groupByCategory(entries, locale);
  const { page, pages, sections } = cataloguePage(all, await searchParams);
  const uncategorised = t(all.length > 1 ? "other" : "all");
  return (
    <>
      <PageHeader
        title={t("title")}
        description={entries.length > 0 ? t("summary", publishedTotals(entries)) : undefined}
      />
      {sections.length === 0 && <NoDatasets />}
      {sections.map(({ category, entries }) => (
        <section
          key={categoryName(category)}
          id={`category-${categoryName(category)}`}
          className="mt-10 grid grid-cols-1 gap-x-12 gap-y-4 border-t pt-8 lg:grid-cols-[16rem_minmax(0,1fr)]"
        >
          <div>
            <h2 className="text-xl font-semibold tracking-tight">
              {category ? localize(category.title, locale) : uncategorised}
            </h2>
            <p className="mt-1.5 text-sm/6 text-muted empty:hidden">
              {category && localize(category.description, locale)}
            </p>
          </div>
          <DatasetList entries={entries} />
        </section>
      ))}
      <div className="mt-8 flex justify-center empty:hidden">
        <Pagination page={page} pages={pages} href={(number) => `/datasets?page=${number}`} />
      </div>
    </>
  );
}
