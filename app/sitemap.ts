import type { MetadataRoute } from "next";
import { connection } from "next/server";
import { siteLink } from "@/lib/base/environment";
import { byLocale, LOCALES, type Locale } from "@/lib/base/i18n/texts";
import { listViews } from "@/lib/dictionary/reading/views";
import { VISITOR } from "@/lib/model/access/actor";
import { datasetPath, informationPagePath } from "@/lib/site/paths";
import { readSite } from "@/lib/site/settings";

function entry(locale: Locale, path: string, lastModified?: Date): MetadataRoute.Sitemap[number] {
  // Next.js does not escape URLs when it writes the XML.
  const urlIn = (language: Locale) => siteLink(`/${language}${path}`).replaceAll("&", "&amp;");
  return { url: urlIn(locale), lastModified, alternates: { languages: byLocale(urlIn) } };
}

export default async function sitemap(): Promise<MetadataRoute.Sitemap> {
  await connection();
  const [views, { pages }] = await Promise.all([listViews(VISITOR), readSite()]);
  const entriesIn = (locale: Locale) => [
    entry(locale, ""),
    entry(locale, "/datasets"),
    ...pages.map((page) => entry(locale, informationPagePath(page))),
    ...views.map(({ dataset }) => entry(locale, datasetPath(dataset), dataset.updatedAt)),
  ];
  return LOCALES.flatMap(entriesIn);
}
