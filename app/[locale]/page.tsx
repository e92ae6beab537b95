import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { siteTexts } from "@/app/_site/settings";
import { groupByCategory, listDatasets } from "@/lib/dictionary/reading/catalogue";
import { NoDatasets } from "./_catalogue/dataset-list";
import { Categories } from "./_home/categories";
import { Hero } from "./_home/hero";
import { RecentlyUpdated } from "./_home/recently-updated";

export function generateMetadata(): Promise<Metadata> {
  return publicPageMetadata();
}

export default async function HomePage(): Promise<ReactNode> {
  const locale = await getLocale();
  const [site, entries] = await Promise.all([siteTexts(locale), currentActor().then(listDatasets)]);
  return (
    <>
      <Hero site={site} entries={entries} />
      {entries.length === 0 ? (
        <NoDatasets />
      ) : (
        <div className="grid grid-cols-1 gap-12 lg:grid-cols-[minmax(0,1fr)_19rem]">
          <Categories sections={groupByCategory(entries, locale)} />
          <RecentlyUpdated entries={entries} />
        </div>
      )}
    </>
  );
}
