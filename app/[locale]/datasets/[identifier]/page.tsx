import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUser } from "@/app/_auth/actor";
import { SchemaOrgDataset } from "@/app/_harvest/schema-org";
import { searchParamsOf } from "@/app/_site/page-parameters";
import { resultOrRefusal } from "@/app/_site/result-or-refusal";
import { PAGE_SIZES } from "@/lib/accounts/schemas";
import { isRefusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import { spellingOf } from "@/lib/model/values/parse";
import { shortened } from "@/lib/query/excerpt";
import { DEFAULT_LIMIT, toSearchParams } from "@/lib/query/record-query";
import { facetFields } from "@/lib/records/read/facets";
import { listRecords } from "@/lib/records/read/list";
import { datasetPath } from "@/lib/site/paths";
import { DatasetFrame } from "./_parts/dataset-frame";
import { datasetMetadata } from "./_parts/metadata";
import { pageQueryOrDefault, parsePageQuery } from "./_parts/page-query";
import { type DatasetPageProps, pageView } from "./_parts/page-view";
import { QueryProblem } from "./_parts/query-problem";
import { Records, type TableContents } from "./_table/records";

const SEARCH_IN_TITLE = 80;

export async function generateMetadata(props: DatasetPageProps): Promise<Metadata> {
  const { q } = pageQueryOrDefault(searchParamsOf(await props.searchParams));
  return datasetMetadata(props, shortened(q, SEARCH_IN_TITLE));
}

async function readTable(view: DatasetView, given: URLSearchParams): Promise<TableContents> {
  const query = parsePageQuery(given);
  const preferred = (await currentUser())?.recordsPerPage ?? DEFAULT_LIMIT;
  // A numbered page must show the same records to every user, so a user's preferred page size applies
  // only where the address names no page. Links from there state it as `limit`.
  const limit = query.limit ?? (given.get("page") || query.cursor ? DEFAULT_LIMIT : preferred);
  const listing = await listRecords(view, { ...query, limit }, spellingOf(await getLocale()));
  const facets = await facetFields(view, query);
  const linkedLimit = preferred === DEFAULT_LIMIT ? query.limit : limit;
  return {
    listing: { ...listing, query: { ...listing.query, limit: linkedLimit } },
    limit,
    facets,
  };
}

/**
 * A shared link states its page size, unless it has no query or its records fit on the smallest
 * page.
 */
function pinnedSize({ listing, limit }: TableContents): Record<string, string> {
  const isBare = toSearchParams(listing.query).size === 0;
  return isBare || listing.total <= PAGE_SIZES[0] ? {} : { limit: String(limit) };
}

export default async function DatasetPage(props: DatasetPageProps): Promise<ReactNode> {
  const view = await pageView((await props.params).identifier);
  const given = searchParamsOf(await props.searchParams);
  const table = await resultOrRefusal(() => readTable(view, given));
  if (isRefusal(table)) {
    return (
      <DatasetFrame view={view} tab="records">
        <QueryProblem refusal={table} path={datasetPath(view.dataset)} given={given} />
      </DatasetFrame>
    );
  }
  return (
    <DatasetFrame view={view} tab="records" query={table.listing.query} pinned={pinnedSize(table)}>
      <Records {...table} />
      <SchemaOrgDataset view={view} />
    </DatasetFrame>
  );
}
