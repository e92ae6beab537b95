// The facts about the portal and its datasets that DCAT, CKAN, Data Package and schema.org share,
// so that they all say the same.

import { createTranslator } from "use-intl/core";
import { siteLink } from "@/lib/base/environment";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { byLocale, type Locale, localize, type Texts } from "@/lib/base/i18n/texts";
import { findLicence, type Licence } from "@/lib/dictionary/reading/licences";
import type { ExportFormat } from "@/lib/export/format";
import { EXPORT_FORMATS, EXTENSIONS, type Extension } from "@/lib/export/formats";
import type { DatasetView } from "@/lib/model/access/view";
import type { Dataset } from "@/lib/model/dataset";
import { datasetPath, exportPath } from "@/lib/site/paths";
import type { Site } from "@/lib/site/settings";
import { textsOfSite } from "@/lib/site/texts";

export type Portal = Record<"name" | "introduction" | "publisher", Texts>;

export function portalOf(site: Site): Portal {
  const texts = (part: keyof Portal) => byLocale((locale) => textsOfSite(site, locale)[part]);
  return {
    name: texts("name"),
    introduction: texts("introduction"),
    publisher: texts("publisher"),
  };
}

/** The URL of a dataset's page. Without a language, it redirects each reader to their own. */
export function datasetUrl(dataset: Dataset, locale?: Locale): string {
  return siteLink((locale ? `/${locale}` : "") + datasetPath(dataset));
}

/** For standards that demand a description where the dataset has none, or too short a one. */
export function standInDescription({ dataset }: DatasetView, locale: Locale): string {
  const t = createTranslator({ locale, messages: MESSAGES[locale].downloads });
  return t("standInDescription", { title: localize(dataset.title, locale) });
}

export interface Distribution extends ExportFormat {
  extension: Extension;
  url: string;
}

export function distributionsOf(dataset: Dataset): Distribution[] {
  return EXTENSIONS.map((extension) => ({
    ...EXPORT_FORMATS[extension],
    extension,
    url: siteLink(exportPath(dataset, extension)),
  }));
}

/**
 * Returns the text as a URL that is also a valid IRI, or undefined if it is not an http or https
 * URL.
 */
export function webAddress(text: string): string | undefined {
  if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) return undefined;
  return new URL(text).href.replace(/[\\^`{|}"<>]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

/**
 * A dataset's licence. One that is not in our list gets its text as the title, and as the URL too
 * if it is one.
 */
export function licenceOf({
  licence,
}: Dataset): (Partial<Licence> & { title: string }) | undefined {
  if (!licence) return undefined;
  return findLicence(licence) ?? { title: licence, url: webAddress(licence) };
}

export function keywordsOf({ keywords }: Dataset): string[] {
  return [...new Set(keywords)];
}
