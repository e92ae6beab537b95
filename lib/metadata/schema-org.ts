import { siteLink } from "@/lib/base/environment";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { exportedFields } from "@/lib/export/export";
import type { DatasetView } from "@/lib/model/access/view";
import type { SiteTexts } from "@/lib/site/texts";
import { datasetUrl, distributionsOf, keywordsOf, licenceOf, standInDescription } from "./facts";

/** Google Dataset Search accepts only descriptions of 50 to 5,000 characters. */
const SHORTEST = 50;
const LONGEST = 5000;

function descriptionOf(view: DatasetView, locale: Locale): string {
  const own = localize(view.dataset.description, locale);
  if ([...own].length < SHORTEST) return `${own}\n\n${standInDescription(view, locale)}`.trim();
  if (own.length <= LONGEST) return own;
  return `${own.slice(0, LONGEST - 1).replace(/\p{Surrogate}$/u, "")}…`;
}

/** The JSON-LD that search engines read on a dataset's page. */
export function schemaOrgDataset(view: DatasetView, site: SiteTexts, locale: Locale): object {
  const { dataset } = view;
  const licence = licenceOf(dataset);
  return {
    "@context": "https://schema.org/",
    "@type": "Dataset",
    name: localize(dataset.title, locale),
    description: descriptionOf(view, locale),
    url: datasetUrl(dataset, locale),
    identifier: datasetUrl(dataset),
    keywords: keywordsOf(dataset),
    license: licence && (licence.url ?? { "@type": "CreativeWork", name: licence.title }),
    isAccessibleForFree: true,
    inLanguage: dataset.language,
    dateCreated: dataset.createdAt,
    dateModified: dataset.updatedAt,
    creator: { "@type": "Organization", name: dataset.provider || site.publisher },
    publisher: { "@type": "Organization", name: site.publisher },
    includedInDataCatalog: { "@type": "DataCatalog", name: site.name, url: siteLink("/") },
    variableMeasured: exportedFields(view)
      .filter(({ hidden }) => !hidden)
      .map(({ title, identifier }) => localize(title, locale) || identifier),
    distribution: distributionsOf(dataset).map(({ name, mediaType, url }) => ({
      "@type": "DataDownload",
      name,
      encodingFormat: mediaType,
      contentUrl: url,
    })),
  };
}
