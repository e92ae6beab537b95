import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { withLanguage } from "@/app/_i18n/paths";
import { searchParamsOf, tablePath } from "@/app/_site/paths";
import { Link } from "@/app/_ui/link";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { carriedQuery, type DatasetPageProps, pageView } from "../_parts/page-view";
import { changed } from "../_table/addresses";
import { checkRows, rowOf, sentRows } from "./rows";
import { SearchForm } from "./search-form";

const NOTES = ["all", "text", "spelling", "empty"] as const;

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("search"));
}

export default async function AdvancedSearchPage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  const [t, locale] = await Promise.all([getTranslations("search"), getLocale()]);
  const given = await props.searchParams;
  const query = carriedQuery(given);
  const sent = searchParamsOf(given);
  let rows = sent.has("field") ? sentRows(sent) : query.conditions.map(rowOf);
  if (sent.has("apply")) {
    const checked = checkRows(view, rows, locale);
    const href = tablePath(view.dataset, changed(query, { conditions: checked.conditions }));
    if (!checked.rows.some(({ error }) => error)) redirect(withLanguage(locale, href));
    rows = checked.rows;
  }
  return (
    <DatasetFrame view={view} tab="search" query={query}>
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <SearchForm view={view} query={query} rows={rows} />
        <ul className="divide-y text-sm/6 text-muted *:py-3 *:first:pt-0">
          {NOTES.map((note) => (
            <li key={note}>{t(`conditionNotes.${note}`)}</li>
          ))}
          <li>
            <Link href="/search/help" className="link">
              {t("help.title")}
            </Link>
          </li>
        </ul>
      </div>
    </DatasetFrame>
  );
}
