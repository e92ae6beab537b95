import { z } from "zod";
import { siteLink } from "@/lib/base/environment";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { exportedFields } from "@/lib/export/export";
import type { DatasetView } from "@/lib/model/access/view";
import { fieldType } from "@/lib/model/field-types";
import { exportPath } from "@/lib/site/paths";
import { datasetUrl, keywordsOf, licenceOf, webAddress } from "./facts";

const PROFILE = "https://datapackage.org/profiles/2.0/datapackage.json";

export const dataPackageShape = z
  .looseObject({
    $schema: z.literal(PROFILE),
    name: z.string(),
    resources: z.array(z.looseObject({ name: z.string(), path: z.string() })),
  })
  .meta({ id: "DataPackage" });

function tableSchema(view: DatasetView, locale: Locale): object {
  const fields = exportedFields(view).map(({ identifier, title, description, type }) => ({
    name: identifier,
    title: localize(title, locale) || undefined,
    description: localize(description, locale) || undefined,
    ...fieldType(type).tableSchema,
  }));
  return {
    fields: [{ name: "_record_id", type: "integer" }, ...fields],
    primaryKey: ["_record_id"],
  };
}

/** A Frictionless Data Package 2.0. Each `profile` is there for readers of version 1. */
export function dataPackage(
  view: DatasetView,
  locale: Locale,
  publisher: string,
): z.input<typeof dataPackageShape> {
  const { dataset } = view;
  const licence = licenceOf(dataset);
  const keywords = keywordsOf(dataset);
  const licenceName = licence?.id ?? (licence?.url ? undefined : "other");
  return {
    $schema: PROFILE,
    profile: "tabular-data-package",
    name: dataset.identifier,
    id: datasetUrl(dataset),
    title: localize(dataset.title, locale),
    description: localize(dataset.description, locale) || undefined,
    homepage: datasetUrl(dataset, locale),
    created: dataset.createdAt.toISOString(),
    keywords: keywords.length > 0 ? keywords : undefined,
    licenses: licence && [{ name: licenceName, path: licence.url, title: licence.title }],
    contributors: [
      { title: publisher, roles: ["publisher"] },
      ...(dataset.provider ? [{ title: dataset.provider, roles: ["creator"] }] : []),
    ],
    sources: dataset.sources.map((title) => ({ title, path: webAddress(title) })),
    resources: [
      {
        profile: "tabular-data-resource",
        name: dataset.identifier,
        type: "table",
        // The table schema describes the stored values, so the link turns off the escaping for
        // spreadsheets, which would change them.
        path: siteLink(exportPath(dataset, "csv", new URLSearchParams({ escape: "none" }))),
        format: "csv",
        mediatype: "text/csv",
        encoding: "utf-8",
        dialect: { delimiter: ",", doubleQuote: true, skipInitialSpace: false },
        schema: tableSchema(view, locale),
      },
    ],
  };
}
