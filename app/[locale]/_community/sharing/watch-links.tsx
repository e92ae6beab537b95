import { Rss, Star } from "lucide-react";
import { useTranslations } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_auth/actor";
import { buttonClasses, LinkButton } from "@/app/_ui/button";
import { siteLink } from "@/lib/base/environment";
import { localize } from "@/lib/base/i18n/texts";
import { findFavourite, findSavedText } from "@/lib/community/favourites";
import { isSearch } from "@/lib/community/saved-search";
import type { DatasetView } from "@/lib/model/access/view";
import type { RecordQuery } from "@/lib/query/record-query";
import { favouritePath, offeredFeed } from "../paths";

const ATOM_TYPE = "application/atom+xml";
const SMALL_BUTTON = { variant: "quiet", size: "small" } as const;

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
      className={buttonClasses(SMALL_BUTTON)}
    >
      <Rss />
      <span className="max-sm:sr-only">{t("link")}</span>
    </a>
  );
}

function SaveLink({ href, saved }: { href: string; saved: boolean }): ReactNode {
  const t = useTranslations("community.favourites");
  return (
    <LinkButton href={href} rel="nofollow" {...SMALL_BUTTON}>
      <Star className={saved ? "fill-current" : undefined} />
      {t(saved ? "searchKept" : "addSearch")}
    </LinkButton>
  );
}

/** The link that saves a search of all datasets as a favourite. */
export async function SaveTextLink({ q }: { q: string }): Promise<ReactNode> {
  const { kept: saved } = await findSavedText(await currentActor(), q);
  return (
    <SaveLink href={`/search/favourite?${new URLSearchParams({ q })}`} saved={Boolean(saved)} />
  );
}

/** The links for following a table's search: saving it as a favourite, and its Atom feed. */
export async function WatchLinks({ view, query }: Props): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("community"), getLocale()]);
  const saved = isSearch(query) && (await findFavourite({ view }, query)).kept;
  const feed = offeredFeed(view, query);
  const title = t("feed.title", { title: localize(view.dataset.title, locale) });
  return (
    <div className="ml-auto flex flex-wrap empty:hidden print:hidden">
      {/* React moves this link element into the document's head. */}
      {feed && (
        <link rel="alternate" type={ATOM_TYPE} title={title} href={siteLink(`/${locale}${feed}`)} />
      )}
      {isSearch(query) && <SaveLink href={favouritePath({ view }, query)} saved={Boolean(saved)} />}
      <FeedLink view={view} query={query} />
    </div>
  );
}
