import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ClientMessages } from "@/app/_i18n/client-messages";
import { Link } from "@/app/_ui/link";
import type { Field } from "@/lib/model/dataset";
import { toSearchParams } from "@/lib/query/record-query";
import { offerFacets } from "@/lib/records/read/facets";
import type { Listing } from "@/lib/records/read/list";
import { datasetPath, withQuery } from "@/lib/site/paths";
import { changedPath, changedQuery } from "../_table/paths";
import { toDisplayFacets } from "./display-facets";
import { FacetList, FetchedFacets } from "./facet-list";

/**
 * The column of facets beside the table. Its space is reserved at once, and the browser fetches the
 * counts later. If the URL names the facets, they are counted on the server instead, which is how
 * they work without JavaScript.
 */
export async function Facets({
  listing,
  fields,
}: {
  listing: Listing;
  fields: Field[];
}): Promise<ReactNode> {
  const { plan, query } = listing;
  const { view } = plan;
  const facets = fields.map((field) => field.identifier);
  const [t, locale] = await Promise.all([getTranslations("search.facets"), getLocale()]);
  const counted = toSearchParams(changedQuery(query, { facets }));
  const address = withQuery(`/${locale}${datasetPath(view.dataset)}/facets`, counted);
  return (
    <aside
      id="facets"
      aria-label={t("title")}
      className="shrink-0 text-[0.8125rem]/5 xl:min-h-[calc(100dvh-12rem)] xl:w-52 print:hidden"
    >
      <h2 className="eyebrow mb-3 border-b py-3">{t("title")}</h2>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(13rem,1fr))] gap-x-8 gap-y-5">
        <ClientMessages only={["search.facets"]}>
          {query.facets.length > 0 ? (
            <FacetList
              facets={toDisplayFacets(view, query, await offerFacets(view, query), locale)}
            />
          ) : (
            <>
              <FetchedFacets key={address} address={address} />
              <noscript>
                <Link
                  href={`${changedPath(listing, { facets })}#facets`}
                  rel="nofollow"
                  className="link"
                >
                  {t("show")}
                </Link>
              </noscript>
            </>
          )}
        </ClientMessages>
      </div>
    </aside>
  );
}
