import type { Metadata } from "next";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { searchParamsOf } from "@/app/_site/page-parameters";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { Copyable } from "@/app/_ui/copyable";
import { Link } from "@/app/_ui/link";
import { Notice } from "@/app/_ui/notice";
import { Prose } from "@/app/[locale]/api/prose";
import { apiAddress } from "@/app/api/v1/_openapi/document";
import { setting } from "@/lib/base/environment";
import { isRefusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import { spellingOf } from "@/lib/model/values/parse";
import { parseRecordQuery, type RecordQuery, selectionOf } from "@/lib/query/record-query";
import { listRecords } from "@/lib/records/read/list";
import { datasetPath } from "@/lib/site/paths";
import { DatasetFrame } from "../_parts/dataset-frame";
import { datasetMetadata } from "../_parts/metadata";
import { type DatasetPageProps, pageView } from "../_parts/page-view";
import { QueryProblem } from "../_parts/query-problem";
import { commandFor, snippetsFor } from "./snippets";

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  return datasetMetadata(props, (await getTranslations("dataset.tabs"))("api"));
}

/** Whether the snippets need an API key, because a visitor would not get what this user sees. */
function needsKey({ dataset, fields }: DatasetView, { statuses, batch }: RecordQuery): boolean {
  return (
    !dataset.published ||
    fields.some((field) => field.hidden) ||
    statuses.some((status) => status !== "published") ||
    batch !== undefined
  );
}

async function select(view: DatasetView, given: URLSearchParams) {
  const asked = parseRecordQuery(given);
  const first = { ...selectionOf(asked), limit: 1 };
  const listing = await listRecords(view, first, spellingOf(await getLocale()));
  return { ...listing, query: { ...listing.query, limit: asked.limit } };
}

export default async function ApiPage(props: DatasetPageProps): Promise<ReactNode> {
  const t = await getTranslations("api.tab");
  const view = await pageView((await props.params).identifier);
  const path = datasetPath(view.dataset);
  const given = searchParamsOf(await props.searchParams);
  const selected = await resultOrRefusal(() => select(view, given));
  if (isRefusal(selected)) {
    return (
      <DatasetFrame view={view} tab="api">
        <QueryProblem refusal={selected} path={`${path}/api`} given={given} />
      </DatasetFrame>
    );
  }
  const { query, total, totalIsExact } = selected;
  const withApiKey = needsKey(view, query);
  const snippets = snippetsFor(apiAddress() + path, query, withApiKey);
  return (
    <DatasetFrame view={view} tab="api">
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="space-y-5 [&_figure_code]:whitespace-pre-wrap max-sm:[&_figure_code]:text-xs/5 max-sm:[&_figure_code]:[word-break:normal] [&_figure_code]:wrap-anywhere">
          <p>{t(totalIsExact ? "selects" : "selectsMore", { count: total })}</p>
          {withApiKey && (
            <Notice>
              <Prose text={t("keyed")} />{" "}
              <Link href="/account/api" className="link">
                {t("getKey")}
              </Link>
            </Notice>
          )}
          <Copyable label={t("curl")} text={snippets.curl} />
          <Copyable label={t("python")} text={snippets.python} />
          <Copyable label={t("r")} text={snippets.r} />
          <Copyable label={t("javascript")} text={snippets.javascript} />
          <Copyable
            label={t("command")}
            text={commandFor(setting("DATACAMP_BASE_URL"), view.dataset.id)}
          />
        </div>
        <div className="space-y-3 text-sm/6">
          <h2 className="border-b pb-3 text-base font-semibold">{t("more")}</h2>
          {!withApiKey && (
            <>
              <p>
                <a href={snippets.address} className="link">
                  {t("open")}
                </a>
              </p>
              <p>
                <Link href="/account/api" className="link">
                  {t("getKey")}
                </Link>
              </p>
            </>
          )}
          <p>
            <Link href="/api" className="link">
              {t("reference")}
            </Link>
          </p>
          <p>
            <Link href="/api#listChanges" className="link">
              {t("mirror")}
            </Link>
          </p>
          <p className="text-muted">
            <Prose text={t("classicId", { id: String(view.dataset.id) })} />
          </p>
        </div>
      </div>
    </DatasetFrame>
  );
}
