import { MESSAGES } from "@/lib/base/i18n/messages";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { informationPagePath } from "./paths";
import { type Site, siteName } from "./settings";

export interface SiteLink {
  /** Without the language: `/datasets`. */
  href: string;
  label: string;
}

/** How the portal presents itself, in one language. */
export interface SiteTexts {
  name: string;
  introduction: string;
  /** Who runs the portal, as harvesters are told. Unless somebody is named, the site's own name. */
  publisher: string;
  /** The information pages. */
  pages: SiteLink[];
}

export function textsOfSite(site: Site, locale: Locale): SiteTexts {
  const name = siteName(site, locale);
  return {
    name,
    introduction: localize(site.introduction, locale) || MESSAGES[locale].frame.introduction,
    publisher: localize(site.publisher, locale) || name,
    pages: site.pages.map((page) => ({
      href: informationPagePath(page),
      label: localize(page.title, locale),
    })),
  };
}
