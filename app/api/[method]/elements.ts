// Datasets, fields and records as the XML elements of the classic API.

import { type Locale, localize } from "@/lib/base/i18n/texts";
import type { DatasetView } from "@/lib/model/access/view";
import { type Dataset, type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { DataRecord } from "@/lib/model/record";
import { array, type Element, leaf, parent } from "./xml";

function moment(name: string, at: Date): Element {
  return leaf(name, at.toISOString().replace(/\.\d+Z$/, "Z"), "datetime");
}

function fieldElement(field: Field, locale: Locale): Element {
  return parent("field_description", [
    leaf("id", field.id, "integer"),
    leaf("identifier", field.identifier),
    leaf("title", localize(field.title, locale)),
    leaf("description", localize(field.description, locale)),
    leaf("category", localize(field.group, locale)),
    leaf("data_type", field.type),
    leaf("is_derived", isDerived(field), "boolean"),
    leaf("weight", field.position, "integer"),
  ]);
}

export function datasetElement(
  dataset: Dataset,
  locale: Locale,
  fields?: readonly Field[],
): Element {
  const described = fields?.map((field) => fieldElement(field, locale));
  return parent("dataset_description", [
    leaf("id", dataset.id, "integer"),
    leaf("identifier", dataset.identifier),
    leaf("title", localize(dataset.title, locale)),
    leaf("description", localize(dataset.description, locale)),
    leaf("category_id", dataset.categoryId, "integer"),
    leaf("is_active", dataset.published, "boolean"),
    leaf("data_provider", dataset.provider),
    leaf("update_frequency", dataset.updateFrequency),
    leaf("keywords", dataset.keywords.join(", ")),
    moment("created_at", dataset.createdAt),
    moment("updated_at", dataset.updatedAt),
    ...(described ? [array("field_descriptions", described)] : []),
  ]);
}

export function recordElement({ fields }: DatasetView, { id, values }: DataRecord): Element {
  return parent("record", [
    leaf("_record_id", id, "integer"),
    ...fields.map(({ identifier, type }) => {
      const value = values[identifier];
      return leaf(identifier, value && value + fieldType(type).railsXml.suffix, type);
    }),
  ]);
}
