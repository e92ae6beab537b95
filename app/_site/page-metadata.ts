import type { Metadata } from "next";
import { headers } from "next/headers";
import { getLocale } from "next-intl/server";
import { PATH_HEADER, returnPath } from "@/app/_auth/return-path";
import { siteLink } from "@/lib/base/environment";
import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import { LOCALES, type Locale } from "@/lib/base/i18n/texts";
import { shortened } from "@/lib/query/excerpt";
import { withQuery } from "@/lib/site/paths";
import { siteTexts } from "./settings";

const DESCRIPTION_LENGTH = 240;
/**
 * Parameters that belong to one visit, such as an API key or a tracking id, and must not be shared.
 */
const VISIT_PARAMETERS = /^(api_key|do|_rsc|fbclid|gclid|utm_.*)$/;

const openGraphLocale = (locale: Locale) => CONVENTIONS[locale].regional.replace("-", "_");

/** The current page's path, without its language, and its query. The home page's path is empty. */
export async function currentUrl(): Promise<{ path: string; query: URLSearchParams }> {
  const url = new URL(returnPath((await headers()).get(PATH_HEADER)), "http://site.invalid");
  const kept = [...url.searchParams].filter(([name]) => !VISIT_PARAMETERS.test(name));
  return { path: url.pathname.replace(/\/$/, ""), query: new URLSearchParams(kept) };
}

/** The metadata of a public page: for search engines, and for the preview of a pasted link. */
export async function publicPageMetadata(
  page: { title?: string; description?: string } = {},
): Promise<Metadata> {
  const locale = await getLocale();
  const [site, { path, query }] = await Promise.all([siteTexts(locale), currentUrl()]);
  const text = (page.description || site.introduction).replace(/\s+/g, " ");
  const description = shortened(text, DESCRIPTION_LENGTH);
  const languages = LOCALES.map((each) => [each, siteLink(`/${each}${path}`)]);
  return {
    ...(page.title && { title: page.title }),
    description,
    alternates: {
      canonical: siteLink(`/${locale}${path}`),
      languages: { ...Object.fromEntries(languages), "x-default": siteLink(path || "/") },
    },
    openGraph: {
      type: "website",
      siteName: site.name,
      title: page.title ?? site.name,
      description,
      // Keeps the query, because some social networks link to this URL instead of the one that was
      // pasted.
      url: siteLink(withQuery(`/${locale}${path}`, query)),
      locale: openGraphLocale(locale),
      alternateLocale: LOCALES.filter((each) => each !== locale).map(openGraphLocale),
      images: { url: siteLink("/preview.png"), width: 512, height: 512 },
    },
    twitter: { card: "summary" },
  };
}
