import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { lastRemovedFavourite, listFavourites } from "@/lib/community/favourites";
import { PagedList } from "../../_community/comments/comment-list";
import { UndoRemoval } from "../../_community/favourites/undo-removal";
import { ListedFavourite, WithdrawnFavourite } from "./listed-favourite";

export const generateMetadata = titleMetadata("community.favourites.title");

export default async function FavouritesPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const given = await searchParams;
  const actor = await pageActor();
  const paged = await listFavourites(actor, Number(given.page));
  const undo = <UndoRemoval id={await lastRemovedFavourite(actor)} />;
  const t = await getTranslations("community");
  if (paged.total === 0) {
    const browse = <LinkButton href="/datasets">{t("browse")}</LinkButton>;
    return (
      <>
        {undo}
        <EmptyState title={t("favourites.none")} action={browse}>
          {t("favourites.noneHint")}
        </EmptyState>
      </>
    );
  }
  return (
    <FormMessages only={["community.forms"]}>
      {undo}
      <PagedList paged={paged} path="/account/favourites?">
        {paged.items.map((item) => (
          <li key={item.id} id={`favourite-${item.id}`} className="scroll-mt-24">
            {"note" in item ? (
              <ListedFavourite
                favourite={item}
                page={paged.page}
                editing={item.id === Number(given.edit)}
              />
            ) : (
              <WithdrawnFavourite id={item.id} />
            )}
          </li>
        ))}
      </PagedList>
    </FormMessages>
  );
}
