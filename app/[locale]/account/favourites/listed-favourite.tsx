import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { LinkButton } from "@/app/_ui/button";
import { Link } from "@/app/_ui/link";
import type { Favourite } from "@/lib/community/favourites";
import { tablePath } from "@/lib/site/paths";
import { removeFavouriteAction } from "../../_community/actions";
import { EverywhereLink, InDataset, PlaceLinks } from "../../_community/comments/comment-list";
import { ButtonRow, UserText } from "../../_community/comments/comment-parts";
import { NoteForm } from "../../_community/forms";
import { PostButton } from "../../_community/lazy";
import { placePath } from "../../_community/paths";
import { FeedLink } from "../../_community/sharing/watch-links";
import { searchInWords } from "../../datasets/[identifier]/_table/search-words";

const SMALL_BUTTON = { variant: "quiet", size: "small" } as const;

function Remove({ id }: { id: number }): ReactNode {
  const t = useTranslations("community.favourites");
  return (
    <PostButton action={removeFavouriteAction} input={{ id }} {...SMALL_BUTTON}>
      {t("remove")}
    </PostButton>
  );
}

function Subject({ favourite }: { favourite: Favourite }): ReactNode {
  const t = useTranslations("community.favourites");
  const locale = useLocale();
  if ("everywhere" in favourite) return <EverywhereLink q={favourite.everywhere} />;
  const { place, search } = favourite;
  if (typeof search !== "object") return <PlaceLinks place={place} href={placePath(place)} />;
  return (
    <span className="min-w-0">
      <Link href={tablePath(place.view.dataset, search.query)} className="link-quiet font-medium">
        {searchInWords(search, locale) || t("kinds.search")}
      </Link>
      <InDataset view={place.view} />
    </span>
  );
}

export function ListedFavourite({
  favourite,
  page,
  editing,
}: {
  favourite: Favourite;
  page: number;
  editing: boolean;
}): ReactNode {
  const t = useTranslations("community.favourites");
  const { id, note } = favourite;
  const { place, search } = "place" in favourite ? favourite : {};
  const address = (more = "") => `/account/favourites?page=${page}${more}#favourite-${id}`;
  const kind = search || !place ? "search" : place.record ? "record" : "dataset";
  return (
    <>
      <div className="flex items-baseline justify-between gap-4">
        <Subject favourite={favourite} />
        <Badge>{t(`kinds.${kind}`)}</Badge>
      </div>
      {search === "unusable" && <p className="mt-1 text-sm/6 text-warning">{t("unusable")}</p>}
      {editing ? (
        <div className="mt-3">
          <NoteForm id={id} note={note} page={page} cancel={address()} />
        </div>
      ) : (
        <>
          <div className="mt-1 text-sm/6 empty:hidden">{note && <UserText text={note} />}</div>
          <ButtonRow>
            <LinkButton href={address(`&edit=${id}`)} scroll={false} {...SMALL_BUTTON}>
              {t(note ? "editNote" : "addNote")}
            </LinkButton>
            <Remove id={id} />
            {place && typeof search === "object" && (
              <FeedLink view={place.view} query={search.query} />
            )}
          </ButtonRow>
        </>
      )}
    </>
  );
}

export function WithdrawnFavourite({ id }: { id: number }): ReactNode {
  const t = useTranslations("community.favourites");
  return (
    <>
      <p className="text-sm/6 text-muted italic">{t("withdrawn")}</p>
      <ButtonRow>
        <Remove id={id} />
      </ButtonRow>
    </>
  );
}
