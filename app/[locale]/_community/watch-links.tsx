import { Rss, Star } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { buttonClasses, LinkButton } from "@/app/_ui/button";
import type { DatasetView } from "@/lib/access/view";
import { findFavourite } from "@/lib/community/favourites";
import { isSearch } from "@/lib/community/saved-search";
import { siteLink } from "@/lib/environment";
import { localize } from "@/lib/i18n/texts";
import type { RecordQuery } from "@/lib/query/record-query";
import { favouritePath, offeredFeed } from "./addresses";

const ATOM_TYPE = "application/atom+xml";
const LOOK = { variant: "quiet", size: "small" } as const;

interface Props {
  view: DatasetView;
  query: RecordQuery;
}

export async function FeedLink({ view, query }: Props): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("community.feed"), getLocale()]);
  const feed = offeredFeed(view, query);
  if (!feed) return null;
  return (
    <a
      href={`/${locale}${feed}`}
      type={ATOM_TYPE}
      rel="nofollow"
      title={t("hint")}
      className={buttonClasses(LOOK)}
    >
      <Rss />
      {t("link")}
    </a>
  );
}

/** The two ways to come back to the table's search: saving it, and its feed. */
export async function WatchLinks({ view, query }: Props): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("community"), getLocale()]);
  const saved = isSearch(query) && (await findFavourite({ view }, query));
  const feed = offeredFeed(view, query);
  const title = t("feed.title", { title: localize(view.dataset.title, locale) });
  return (
    <div className="-mx-2.5 flex flex-wrap empty:hidden sm:ml-auto print:hidden">
      {/* React moves it to the head. */}
      {feed && (
        <link rel="alternate" type={ATOM_TYPE} title={title} href={siteLink(`/${locale}${feed}`)} />
      )}
      {isSearch(query) && (
        <LinkButton href={favouritePath({ view }, query)} rel="nofollow" {...LOOK}>
          <Star className={saved ? "fill-current" : undefined} />
          {t(saved ? "favourites.searchKept" : "favourites.addSearch")}
        </LinkButton>
      )}
      <FeedLink view={view} query={query} />
    </div>
  );
}
