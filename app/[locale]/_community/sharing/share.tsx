import { Mail, Share, Share2, X } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { currentUrl } from "@/app/_site/page-metadata";
import { Button, buttonClasses } from "@/app/_ui/button";
import { Copyable } from "@/app/_ui/copyable";
import { Notice } from "@/app/_ui/notice";
import { siteLink } from "@/lib/base/environment";
import { localize } from "@/lib/base/i18n/texts";
import type { Place } from "@/lib/community/places";
import { recordTitle } from "@/lib/metadata/record-texts";
import { withQuery } from "@/lib/site/paths";
import { placePath } from "../paths";
import { citationOf } from "./citation";
import { DeviceShare } from "./device-share";

/**
 * Plain share links, so that a network learns nothing until somebody follows one. Both arguments
 * are already URL-encoded.
 */
const NETWORKS: Record<string, (url: string, title: string) => string> = {
  Facebook: (url) => `https://www.facebook.com/sharer/sharer.php?u=${url}`,
  LinkedIn: (url) => `https://www.linkedin.com/sharing/share-offsite/?url=${url}`,
  Bluesky: (url, title) => `https://bsky.app/intent/compose?text=${title}%20${url}`,
  "X (Twitter)": (url, title) => `https://x.com/intent/tweet?url=${url}&text=${title}`,
};

const SMALL = buttonClasses({ size: "small" });

/**
 * The path to share. For a record it has no query. For a dataset it keeps the tab and the search.
 */
async function sharedPath(place: Place, pinned: Record<string, string>): Promise<string> {
  const { path, query } = await currentUrl();
  if (place.record) return placePath(place);
  for (const [name, value] of Object.entries(pinned)) query.set(name, value);
  // A final dot or asterisk, as in `q=s.r.o.`, is escaped, because mail and chat programs would
  // take it for punctuation.
  return withQuery(path, query).replace(/[.*]$/, (mark) => (mark === "." ? "%2E" : "%2A"));
}

/**
 * The Share button and its panel. The panel is a native popover, which works without JavaScript.
 */
export async function ShareButton({
  view,
  record,
  pinned = {},
}: Place & { pinned?: Record<string, string> }): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations(), getLocale()]);
  const place = { view, record };
  const url = siteLink(`/${locale}${await sharedPath(place, pinned)}`);
  const name = localize(view.dataset.title, locale);
  const title = record ? `${await recordTitle(view, record, locale)} · ${name}` : name;
  const [link, subject] = [encodeURIComponent(url), encodeURIComponent(title.replace(/\s+/g, " "))];
  const isPublic = view.dataset.published && (!record || record.status === "published");
  return (
    <>
      <Button popoverTarget="share" className="max-sm:px-3">
        <Share2 />
        <span className="max-sm:sr-only">{t("community.share.title")}</span>
      </Button>
      <div
        id="share"
        popover="auto"
        role="dialog"
        aria-labelledby="share-title"
        className="m-auto max-h-[calc(100dvh-2rem)] w-[min(36rem,100vw-2rem)] space-y-5 rounded-xl border bg-surface p-6 text-ink shadow-2xl backdrop:bg-[#0b1220]/60"
      >
        <div className="flex items-center justify-between gap-4">
          <h2 id="share-title" className="heading">
            {t(`community.share.${record ? "record" : url.includes("?") ? "view" : "dataset"}`)}
          </h2>
          <Button
            variant="quiet"
            size="small"
            popoverTarget="share"
            aria-label={t("frame.ui.close")}
            className="-mr-2"
          >
            <X />
          </Button>
        </div>
        {!isPublic && <Notice tone="warning">{t("community.share.notPublic")}</Notice>}
        <Copyable label={t("community.share.link")} text={url} />
        <div className="flex flex-wrap gap-2">
          <DeviceShare title={title} url={url}>
            <Share />
            {t("community.share.device")}
          </DeviceShare>
          <a href={`mailto:?subject=${subject}&body=${link}`} className={SMALL}>
            <Mail />
            {t("community.share.email")}
          </a>
          {Object.entries(NETWORKS).map(([network, address]) => (
            <a
              key={network}
              href={address(link, subject)}
              target="_blank"
              rel="nofollow noreferrer"
              className={SMALL}
            >
              {network}
            </a>
          ))}
        </div>
        <Copyable label={t("community.citation.title")} text={await citationOf(place, url)} prose />
      </div>
    </>
  );
}
