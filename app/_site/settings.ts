import { cache } from "react";
import type { Locale } from "@/lib/base/i18n/texts";
import { readSite, type Site } from "@/lib/site/settings";
import { type SiteTexts, textsOfSite } from "@/lib/site/texts";

/** Read once for each page; a route handler has no such memory, and keeps the result itself. */
export const currentSite: () => Promise<Site> = cache(() => readSite());

export async function siteTexts(locale: Locale): Promise<SiteTexts> {
  return textsOfSite(await currentSite(), locale);
}
