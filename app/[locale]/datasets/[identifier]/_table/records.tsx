import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { SearchField } from "@/app/_ui/inputs/search-field";
import { WatchLinks } from "@/app/[locale]/_community/sharing/watch-links";
import type { Field } from "@/lib/model/dataset";
import type { Listing } from "@/lib/records/read/list";
import { datasetPath } from "@/lib/site/paths";
import { BulkTools, selectionColumn } from "../_editing/bulk/bulk-tools";
import { ReviewFilters } from "../_editing/review-filters";
import { HiddenQueryInputs } from "../_parts/hidden-query-inputs";
import { Facets } from "../facets/facets";
import { Chips } from "./chips";
import { NoRecords } from "./no-records";
import { Paging, RecordCount } from "./paging";
import { changedQuery } from "./paths";
import { RecordTable } from "./record-table";

export interface TableContents {
  listing: Listing;
  /** The page size: from the query, or else the user's preference. */
  limit: number;
  facets: Field[];
}

/** The first tab of a dataset: the search box, the table and its pages. */
export function Records({ listing, limit, facets }: TableContents): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { plan, query, records } = listing;
  // If a chosen facet value finds no records, the facets stay, so that another value can be chosen.
  const hasChoice = plan.conditions.some(
    ({ field, operator }) => operator === "eq" && facets.includes(field),
  );
  const withFacets = hasChoice || (records.length > 0 && facets.length > 0);
  return (
    <div className="flex gap-x-7 gap-y-6 max-xl:flex-col">
      <div id="results" tabIndex={-1} className="min-w-0 flex-1 scroll-mt-3 outline-none">
        <ReviewFilters listing={listing} />
        <div className="mb-3 flex flex-wrap items-center gap-x-5 gap-y-3">
          <div className="w-full sm:w-96 print:hidden">
            <SearchField
              action={`/${locale}${datasetPath(plan.view.dataset)}`}
              label={t("dataset.table.search")}
              submit={t("frame.search.submit")}
              value={query.q}
            >
              <HiddenQueryInputs query={changedQuery(query, { q: "" })} />
            </SearchField>
          </div>
          <RecordCount listing={listing} limit={limit} />
          {withFacets && (
            // A skip link. Even where the facets are visible, it saves keyboard users tabbing
            // through every record.
            <a href="#facets" className="link py-1 text-sm xl:not-focus:sr-only print:hidden">
              {t("search.facets.title")}
            </a>
          )}
          <WatchLinks view={plan.view} query={query} />
        </div>
        <Chips listing={listing} />
        <BulkTools listing={listing} />
        {records.length === 0 ? (
          <NoRecords listing={listing} />
        ) : (
          <>
            <RecordTable listing={listing} leading={selectionColumn(plan.view)} />
            <Paging listing={listing} limit={limit} />
          </>
        )}
      </div>
      {withFacets && <Facets listing={listing} fields={facets} />}
    </div>
  );
}
