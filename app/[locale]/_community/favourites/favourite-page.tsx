import { useTranslations } from "next-intl";
import { getLocale } from "next-intl/server";
import type { ReactNode } from "react";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { type Found, findFavourite } from "@/lib/community/favourites";
import type { Place } from "@/lib/community/places";
import type { SavedSearch } from "@/lib/community/saved-search";
import type { FavouriteInput } from "@/lib/community/schemas";
import { toSearchParams } from "@/lib/query/record-query";
import { withQuery } from "@/lib/site/paths";
import { searchInWords } from "../../datasets/[identifier]/_table/search-words";
import { removeFavouriteAction } from "../actions";
import { PlaceLinks } from "../comments/comment-list";
import { FavouriteForm } from "../forms";
import { PostButton } from "../lazy";
import { placePath } from "../paths";
import { UndoRemoval } from "./undo-removal";

/**
 * The page that adds a favourite, or edits the existing one (`kept`). The children show what it is
 * a favourite of.
 */
export function FavouriteFrame({
  input,
  found: { kept, removed },
  back,
  children,
}: {
  input: Omit<FavouriteInput, "note">;
  found: Found;
  back: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("community.favourites");
  const title = input.query ? t(kept ? "searchKept" : "addSearch") : t(kept ? "kept" : "add");
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader
        title={title}
        breadcrumbs={[{ href: "/account/favourites", label: t("title") }]}
        actions={
          kept && (
            <PostButton action={removeFavouriteAction} input={{ id: kept.id }}>
              {t("remove")}
            </PostButton>
          )
        }
      />
      <UndoRemoval id={removed} />
      <Card>
        <div className="mb-5 border-b pb-4">{children}</div>
        <FormMessages only={["community.forms"]}>
          <FavouriteForm key={kept?.id} {...input} note={kept?.note ?? ""} cancel={back} />
        </FormMessages>
      </Card>
    </div>
  );
}

/** The favourite page for a dataset, a record, or a search in a dataset. */
export async function FavouritePage({
  place,
  search,
}: {
  place: Place;
  search?: SavedSearch;
}): Promise<ReactNode> {
  const [locale, found] = await Promise.all([getLocale(), findFavourite(place, search?.query)]);
  const params = search && toSearchParams(search.query);
  const back = withQuery(placePath(place), params);
  const input = {
    dataset: place.view.dataset.id,
    record: place.record?.id,
    query: params?.toString(),
  };
  return (
    <FavouriteFrame input={input} found={found} back={back}>
      <PlaceLinks place={place} href={back} />
      {search && <p className="mt-1 text-sm/6">{searchInWords(search, locale)}</p>}
    </FavouriteFrame>
  );
}
