import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { withLanguage } from "@/app/_i18n/paths";
import { searchParamsOf } from "@/app/_site/page-parameters";
import { Link } from "@/app/_ui/link";
import { tablePath } from "@/lib/site/paths";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { pageQueryOrDefault } from "../_parts/page-query";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { changedQuery } from "../_table/paths";
import { appliedRows, checkRows, sentRows } from "./rows";
import { SearchForm } from "./search-form";

const NOTES = ["all", "text", "spelling", "empty"] as const;

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("search"));
}

export default async function AdvancedSearchPage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  const [t, locale] = await Promise.all([getTranslations("search"), getLocale()]);
  const sent = searchParamsOf(await props.searchParams);
  // A submitted form carries the query that it was opened with in `applied`. The tabs keep that
  // query until the new search is applied.
  const query = pageQueryOrDefault(new URLSearchParams(sent.get("applied") ?? sent));
  const q = sent.get("q")?.trim() ?? "";
  const context = { view, applied: query.conditions, locale };
  const checked = checkRows(context, sent.has("field") ? sentRows(sent) : appliedRows(context));
  const applies = sent.has("apply");
  if (applies && !checked.rows.some(({ error }) => error)) {
    const href = tablePath(
      view.dataset,
      changedQuery(query, { q, conditions: checked.conditions }),
    );
    redirect(withLanguage(locale, href));
  }
  const rows = applies ? checked.rows : checked.rows.map((row) => ({ ...row, error: undefined }));
  return (
    <DatasetFrame view={view} tab="search" query={query}>
      <div className="grid grid-cols-1 items-start gap-x-12 gap-y-8 lg:grid-cols-[minmax(0,1fr)_19rem]">
        <SearchForm view={view} query={query} q={q} rows={rows} />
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
