import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { withQuery } from "@/app/_site/paths";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { findFavourite } from "@/lib/community/favourites";
import type { Place } from "@/lib/community/places";
import type { SavedSearch } from "@/lib/community/saved-search";
import { toSearchParams } from "@/lib/query/record-query";
import { searchInWords } from "../datasets/[identifier]/_table/search-words";
import { removeFavouriteAction } from "./actions";
import { placePath } from "./addresses";
import { PlaceLinks } from "./comment-list";
import { FavouriteForm } from "./forms";
import { PostButton } from "./lazy";

/** Adds a dataset, a record or a search to the favourites, or changes the one that is there. */
export async function FavouritePage({
  place,
  search,
}: {
  place: Place;
  search?: SavedSearch;
}): Promise<ReactNode> {
  const [t, locale, kept] = await Promise.all([
    getTranslations("community.favourites"),
    getLocale(),
    findFavourite(place, search?.query),
  ]);
  const params = search && toSearchParams(search.query);
  const back = withQuery(placePath(place), params);
  const titles = search ? (["addSearch", "searchKept"] as const) : (["add", "kept"] as const);
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader
        title={t(titles[kept ? 1 : 0])}
        breadcrumbs={[{ href: "/account/favourites", label: t("title") }]}
        actions={
          kept && (
            <PostButton action={removeFavouriteAction} input={{ id: kept.id }}>
              {t("remove")}
            </PostButton>
          )
        }
      />
      <Card>
        <div className="mb-5 border-b pb-4">
          <PlaceLinks place={place} href={back} />
          {search && <p className="mt-1 text-sm/6">{searchInWords(search, locale)}</p>}
        </div>
        <FormMessages only={["community.forms"]}>
          <FavouriteForm
            dataset={place.view.dataset.id}
            record={place.record?.id}
            query={params?.toString()}
            note={kept?.note ?? ""}
            cancel={back}
          />
        </FormMessages>
      </Card>
    </div>
  );
}
