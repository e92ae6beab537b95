import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { datasetPath } from "@/app/_site/paths";
import { SearchField } from "@/app/_ui/search-field";
import type { Listing } from "@/lib/records/list";
import { KeptQuery } from "../_parts/kept-query";
import { changed } from "./addresses";
import { NoRecords } from "./no-records";
import { Paging, RecordCount } from "./paging";
import { RecordTable } from "./record-table";

/** The first tab of a dataset: the search box, the table and its pages. */
export function Records({ listing, limit }: { listing: Listing; limit: number }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { plan, query, records } = listing;
  return (
    <>
      <div className="mb-3 flex flex-wrap items-center gap-x-5 gap-y-3">
        <div className="w-full sm:w-96 print:hidden">
          <SearchField
            action={`/${locale}${datasetPath(plan.view.dataset)}`}
            label={t("dataset.table.search")}
            submit={t("frame.search.submit")}
            value={query.q}
          >
            <KeptQuery query={changed(query, { q: "" })} />
          </SearchField>
        </div>
        <RecordCount listing={listing} limit={limit} />
      </div>
      {records.length === 0 ? (
        <NoRecords listing={listing} />
      ) : (
        <>
          <RecordTable listing={listing} />
          <Paging listing={listing} limit={limit} />
        </>
      )}
    </>
  );
}
