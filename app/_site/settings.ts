import { MESSAGES } from "@/lib/i18n/messages";
import { FIRST_LOCALE, type Locale } from "@/lib/i18n/texts";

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
  /** The information pages, for the footer. */
  pages: SiteLink[];
}

export async function siteTexts(locale: Locale): Promise<SiteTexts> {
  const name = "Datacamp";
  return { name, publisher: name, introduction: MESSAGES[locale].frame.introduction, pages: [] };
}

/** For a visitor whose browser asks for none of the site's languages. */
export async function defaultLocale(): Promise<Locale> {
  return FIRST_LOCALE;
}
