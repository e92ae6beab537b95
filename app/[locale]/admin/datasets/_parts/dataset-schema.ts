import { z } from "zod";
import { allTexts } from "@/lib/base/i18n/texts";
import { findLicence } from "@/lib/dictionary/reading/licences";
import { type DatasetChanges, datasetSchema } from "@/lib/dictionary/schemas";
import { type DataLanguage, type Dataset, FREQUENCIES } from "@/lib/model/dataset";
import { identifierInput, orBlank } from "./form-values";

/** The licence option that shows a text box for a custom licence. */
export const OTHER_LICENCE = "other";

export const datasetFormSchema = datasetSchema.extend({
  /** The id of the dataset to change. Without it, one is created. */
  id: z.int32().optional(),
  identifier: identifierInput.optional(),
  categoryId: z
    .string()
    .regex(/^\d{0,9}$/)
    .optional(),
  updateFrequency: orBlank(z.enum(FREQUENCIES)).optional(),
  sources: z.string().optional(),
  keywords: z.string().optional(),
  otherLicence: datasetSchema.shape.licence,
});
export type DatasetFormValues = z.input<typeof datasetFormSchema>;

export function datasetFormValues(
  dataset: Partial<Dataset> & { language: DataLanguage },
): DatasetFormValues {
  const { licence = "" } = dataset;
  const known = findLicence(licence)?.id;
  return {
    title: allTexts(dataset.title),
    description: allTexts(dataset.description),
    identifier: dataset.identifier ?? "",
    categoryId: String(dataset.categoryId ?? ""),
    language: dataset.language,
    published: dataset.published ?? false,
    publicHistory: dataset.publicHistory ?? false,
    provider: dataset.provider ?? "",
    sources: dataset.sources?.join("\n") ?? "",
    updateFrequency: dataset.updateFrequency ?? "",
    licence: known ?? (licence && OTHER_LICENCE),
    otherLicence: known ? "" : licence,
    keywords: dataset.keywords?.join("\n") ?? "",
    unitOfAnalysis: allTexts(dataset.unitOfAnalysis),
  };
}

const lines = (text = "") =>
  [...new Set(text.split("\n").map((line) => line.trim()))].filter(Boolean);

/** The form's values as lib takes them. */
export function datasetInput(values: Partial<DatasetFormValues>): DatasetChanges {
  const { id: _id, otherLicence, ...rest } = values;
  return {
    ...rest,
    identifier: rest.identifier || undefined,
    categoryId: rest.categoryId ? Number(rest.categoryId) : null,
    updateFrequency: rest.updateFrequency || null,
    sources: lines(rest.sources),
    keywords: lines(rest.keywords),
    licence: rest.licence === OTHER_LICENCE ? otherLicence : rest.licence,
  };
}
