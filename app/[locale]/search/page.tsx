import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { publicPageMetadata } from "@/app/_site/page-metadata";
import { type PageParameters, searchParamsOf } from "@/app/_site/page-parameters";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { SearchField } from "@/app/_ui/inputs/search-field";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { describeProblem } from "@/lib/base/errors/describe";
import { isRefusal } from "@/lib/base/errors/refusal";
import { shortened } from "@/lib/query/excerpt";
import { searchEverywhere } from "@/lib/search/search";
import { SaveTextLink } from "../_community/sharing/watch-links";
import { Examples } from "./examples";
import { Results } from "./results";

interface SearchPageProps {
  searchParams: Promise<PageParameters>;
}

const TITLE_LENGTH = 80;

async function searchText({ searchParams }: SearchPageProps): Promise<string> {
  const texts = searchParamsOf(await searchParams).getAll("q");
  return texts.join(" ").trim();
}

export async function generateMetadata(props: SearchPageProps): Promise<Metadata> {
  const title = (await getTranslations("search"))("title");
  const q = await searchText(props);
  if (!q) return publicPageMetadata({ title });
  const page = await publicPageMetadata({ title: `${shortened(q, TITLE_LENGTH)} · ${title}` });
  return { ...page, alternates: null, robots: { index: false } };
}

async function Outcome({ q }: { q: string }): Promise<ReactNode> {
  const locale = await getLocale();
  const result = await resultOrRefusal(async () => searchEverywhere(await currentActor(), q));
  if (isRefusal(result)) return <Notice tone="danger">{describeProblem(result, locale)}</Notice>;
  if (result.notice) return <Notice>{describeProblem(result.notice, locale)}</Notice>;
  return <Results q={q} result={result} />;
}

export default async function SearchPage(props: SearchPageProps): Promise<ReactNode> {
  const [t, locale, q] = await Promise.all([getTranslations(), getLocale(), searchText(props)]);
  return (
    <>
      <PageHeader title={t("frame.search.label")} />
      <div className="mb-8 grid grid-cols-1 items-center gap-x-12 gap-y-2 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <SearchField
          large
          action={`/${locale}/search`}
          label={t("frame.search.label")}
          placeholder={t("search.placeholder")}
          submit={t("frame.search.submit")}
          value={q}
        />
        <div className="flex flex-wrap items-center justify-between gap-x-4">
          <Link href="/search/help" className="link py-1 text-sm">
            {t("search.help.title")}
          </Link>
          {q && <SaveTextLink q={q} />}
        </div>
      </div>
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        {q ? <Outcome q={q} /> : <Examples group="words" />}
      </div>
    </>
  );
}
