import { siteLink } from "@/lib/base/environment";
import { byLocale, LOCALES } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import type { Dataset } from "@/lib/model/dataset";
import {
  type Distribution,
  datasetUrl,
  distributionsOf,
  keywordsOf,
  licenceOf,
  type Portal,
  standInDescription,
} from "../facts";
import { euFileType, euFrequency, euLanguage, PUBLIC_ACCESS } from "./eu-vocabularies";
import { moment, plain, type Resource, tagged } from "./rdf";

function licenceResource(dataset: Dataset): Resource | undefined {
  const licence = licenceOf(dataset);
  return (
    licence && {
      "@id": licence.euUri ?? licence.url,
      "@type": "dct:LicenseDocument",
      "dct:title": plain(licence.title),
    }
  );
}

function distributionResource(dataset: Dataset, file: Distribution): Resource {
  return {
    "@id": `${datasetUrl(dataset)}#${file.extension}`,
    "@type": "dcat:Distribution",
    "dct:title": tagged(byLocale(() => file.name)),
    "dcat:accessURL": { "@id": file.url },
    "dcat:downloadURL": { "@id": file.url },
    "dct:format": euFileType(file.euFileType),
    "dcat:mediaType": {
      "@id": `https://www.iana.org/assignments/media-types/${file.mediaType}`,
      "@type": "dct:MediaType",
    },
    "dct:license": licenceResource(dataset),
    "dct:modified": moment(dataset.updatedAt),
  };
}

function datasetResource(view: DatasetView, publisher: Resource): Resource {
  const { dataset, category } = view;
  const { description, provider, updateFrequency } = dataset;
  const isDescribed = Object.keys(description).length > 0;
  return {
    "@id": `${datasetUrl(dataset)}#dataset`,
    "@type": "dcat:Dataset",
    "dct:identifier": plain(datasetUrl(dataset)),
    "dct:title": tagged(dataset.title),
    "dct:description": tagged(
      isDescribed ? description : byLocale((locale) => standInDescription(view, locale)),
    ),
    "dcat:keyword": [...keywordsOf(dataset).map(plain), ...tagged(category?.title ?? {})],
    "dct:publisher": publisher,
    "dct:creator": provider ? { "@type": "foaf:Agent", "foaf:name": plain(provider) } : undefined,
    "dct:accrualPeriodicity": updateFrequency ? euFrequency(updateFrequency) : undefined,
    "dct:language": euLanguage(dataset.language),
    "dct:accessRights": PUBLIC_ACCESS,
    "dct:issued": moment(dataset.createdAt),
    "dct:modified": moment(dataset.updatedAt),
    "dcat:landingPage": { "@id": datasetUrl(dataset), "@type": "foaf:Document" },
    "dcat:distribution": distributionsOf(dataset).map((file) =>
      distributionResource(dataset, file),
    ),
  };
}

/** The catalogue in DCAT-AP 3. */
export function dcatCatalogue(portal: Portal, views: DatasetView[]): Resource {
  const publisher: Resource = { "@id": siteLink("/#publisher") };
  const changes = views.map(({ dataset }) => dataset.updatedAt.getTime());
  return {
    "@id": siteLink("/#catalog"),
    "@type": "dcat:Catalog",
    "dct:title": tagged(portal.name),
    "dct:description": tagged(portal.introduction),
    "dct:publisher": { ...publisher, "@type": "foaf:Agent", "foaf:name": tagged(portal.publisher) },
    "foaf:homepage": { "@id": siteLink("/"), "@type": "foaf:Document" },
    "dct:language": LOCALES.map(euLanguage),
    "dct:modified": views.length > 0 ? moment(new Date(Math.max(...changes))) : undefined,
    "dcat:dataset": views.map((view) => datasetResource(view, publisher)),
  };
}
