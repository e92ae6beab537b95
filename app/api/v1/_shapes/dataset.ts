import { z } from "zod";
import { LOCALES } from "@/lib/base/i18n/texts";
import { type CatalogueEntry, countRecords } from "@/lib/dictionary/reading/catalogue";
import { type Targets, targetsOf } from "@/lib/dictionary/reading/references";
import { type Actor, can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Category, DATA_LANGUAGES, type Field, FREQUENCIES } from "@/lib/model/dataset";
import { FIELD_TYPES, FORMATS } from "@/lib/model/values/types";

const texts = z.partialRecord(z.enum(LOCALES), z.string()).meta({ id: "Texts" });

export const fieldShape = z
  .object({
    id: z.int(),
    identifier: z.string(),
    title: texts,
    description: texts,
    group: texts,
    position: z.int(),
    type: z.enum(FIELD_TYPES),
    format: z.enum(FORMATS),
    format_argument: z.string().nullable(),
    format_translations: texts,
    expression: z.string().nullable(),
    references: z.object({ dataset: z.string(), field: z.string() }).nullable(),
    required: z.boolean(),
    hidden: z.boolean(),
    in_listing: z.boolean(),
    in_detail: z.boolean(),
    in_search: z.boolean(),
    in_export: z.boolean(),
  })
  .meta({ id: "Field" });

const categoryShape = z
  .object({ id: z.int(), identifier: z.string(), title: texts, description: texts })
  .meta({ id: "Category" });

export const datasetShape = z
  .object({
    id: z.int(),
    identifier: z.string(),
    title: texts,
    description: texts,
    category_id: z.int().nullable(),
    category: categoryShape.nullable(),
    published: z.boolean(),
    language: z.enum(DATA_LANGUAGES),
    provider: z.string().nullable(),
    sources: z.array(z.string()),
    update_frequency: z.enum(FREQUENCIES).nullable(),
    licence: z.string().nullable(),
    keywords: z.array(z.string()),
    unit_of_analysis: texts,
    public_history: z.boolean(),
    sample: z.boolean(),
    created_at: z.iso.datetime(),
    updated_at: z.iso.datetime(),
    record_count: z.int(),
    status_counts: z
      .object({ new: z.int(), published: z.int(), suspended: z.int(), deleted: z.int() })
      .optional(),
    fields: z.array(fieldShape),
  })
  .meta({ id: "Dataset" });

/**
 * The field must come from a view, which has already removed every mention of the fields that its
 * actor may not see.
 */
function toJson(field: Field, targets: Targets): z.input<typeof fieldShape> {
  const target = targets.get(field.id);
  return {
    id: field.id,
    identifier: field.identifier,
    title: field.title,
    description: field.description,
    group: field.group,
    position: field.position,
    type: field.type,
    format: field.format,
    format_argument: field.formatArgument || null,
    format_translations: field.formatTranslations,
    expression: field.expression,
    references: target
      ? { dataset: target.view.dataset.identifier, field: target.field.identifier }
      : null,
    required: field.required,
    hidden: field.hidden,
    in_listing: field.inListing,
    in_detail: field.inDetail,
    in_search: field.inSearch,
    in_export: field.inExport,
  };
}

export async function fieldJson(actor: Actor, field: Field): Promise<z.input<typeof fieldShape>> {
  return toJson(field, await targetsOf(actor, [field]));
}

export async function fieldsJson(view: DatasetView): Promise<z.input<typeof fieldShape>[]> {
  const targets = await targetsOf(view.actor, view.fields);
  return view.fields.map((field) => toJson(field, targets));
}

function categoryJson(category: Category): z.input<typeof categoryShape> {
  const { id, identifier, title, description } = category;
  return { id, identifier, title, description };
}

export function entryJson(
  { view, counts }: CatalogueEntry,
  targets: Targets,
): z.input<typeof datasetShape> {
  const { dataset, category } = view;
  const { loaded: _, ...statusCounts } = counts;
  return {
    id: dataset.id,
    identifier: dataset.identifier,
    title: dataset.title,
    description: dataset.description,
    category_id: dataset.categoryId,
    category: category && categoryJson(category),
    published: dataset.published,
    language: dataset.language,
    provider: dataset.provider || null,
    sources: dataset.sources,
    update_frequency: dataset.updateFrequency,
    licence: dataset.licence || null,
    keywords: dataset.keywords,
    unit_of_analysis: dataset.unitOfAnalysis,
    public_history: dataset.publicHistory,
    sample: dataset.sample,
    created_at: dataset.createdAt.toISOString(),
    updated_at: dataset.updatedAt.toISOString(),
    record_count: counts.published,
    status_counts: can(view, "view_hidden_records") ? statusCounts : undefined,
    fields: view.fields.map((field) => toJson(field, targets)),
  };
}

export async function datasetJson(view: DatasetView): Promise<z.input<typeof datasetShape>> {
  return entryJson(
    { view, counts: await countRecords(view) },
    await targetsOf(view.actor, view.fields),
  );
}
