import { cache } from "react";
import type { Locale } from "@/lib/base/i18n/texts";
import { readSite, type Site } from "@/lib/site/settings";
import { type SiteTexts, textsOfSite } from "@/lib/site/texts";

/**
 * The site's settings, cached for one page render. React's `cache` does not work in a route
 * handler, which should call `readSite` and keep the result.
 */
export const currentSite: () => Promise<Site> = cache(() => readSite());

export async function siteTexts(locale: Locale): Promise<SiteTexts> {
  return textsOfSite(await currentSite(), locale);
}
