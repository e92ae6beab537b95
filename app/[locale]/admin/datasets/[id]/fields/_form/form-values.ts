import { allTexts, textsInOtherLocales } from "@/lib/base/i18n/texts";
import { inferredType } from "@/lib/dictionary/fields/previews";
import { targetsOf } from "@/lib/dictionary/reading/references";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { switchesOf } from "../../../_parts/form-values";
import type { FieldFormValues } from "./schema";

/**
 * The form's type for a field. It is empty (automatic) for a derived field whose type is the
 * inferred one, so that the type keeps following the expression.
 */
async function chosenType(view: DatasetView, field?: Field): Promise<FieldFormValues["type"]> {
  if (!field?.expression) return field?.type ?? "string";
  return (await inferredType(view, field.expression)) === field.type ? "" : field.type;
}

/** A field's editable values. Without a field, the defaults for a new stored field. */
export async function fieldFormValues(
  view: DatasetView,
  field?: Field,
): Promise<Omit<FieldFormValues, "datasetId">> {
  const target = field && (await targetsOf(view.actor, [field])).get(field.id);
  return {
    title: allTexts(field?.title),
    description: allTexts(field?.description),
    group: allTexts(field?.group),
    identifier: field?.identifier ?? "",
    type: await chosenType(view, field),
    format: field?.format ?? "default",
    formatArgument: field?.formatArgument ?? "",
    formatTranslations: textsInOtherLocales(field?.formatTranslations),
    references: {
      dataset: String(target?.view.dataset.id ?? ""),
      field: String(target?.field.id ?? ""),
    },
    required: field?.required ?? false,
    ...switchesOf(field),
    ...(field?.expression && { expression: field.expression }),
  };
}
