import type { Transaction } from "@/db/connection";
import { isLocale } from "@/lib/base/i18n/texts";
import { createDataset } from "@/lib/dictionary/datasets/create-dataset";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { type LockedDataset, lockDataset } from "@/lib/dictionary/lock";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import { datasetNotFound } from "@/lib/dictionary/reading/views";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import { viewOf } from "@/lib/model/access/view";
import type { DataLanguage, Field } from "@/lib/model/dataset";
import { type FieldChoices, followFields } from "../mapping/follow-fields";
import { type ImportPlan, type MappingOptions, planImport } from "../mapping/plan";
import type { Analysis } from "../read/analysis";

export interface DestinationOptions extends MappingOptions, FieldChoices {
  /** An id or an identifier. An identifier that no dataset has yet creates one. */
  dataset: string | number;
  /**
   * Refuses the import if a dataset has this identifier, instead of importing into that dataset.
   */
  mustBeNew?: boolean | undefined;
  /** The title and language apply only if the dataset is created. */
  title?: string | undefined;
  language?: DataLanguage | undefined;
  /** Publishes the records, and a dataset that is created. */
  publish?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

/**
 * In milliseconds. An import that adds fields needs an exclusive lock, so it may have to wait for
 * other imports to finish.
 */
const LOCK_TIMEOUT = 600_000;

export interface Destination {
  locked: LockedDataset;
  plan: ImportPlan;
  /** The fields that the dataset had before the import. */
  fields: readonly Field[];
  created: boolean;
}

/** Locks or creates the dataset, with a field for each column that is imported. */
export async function prepareDestination(
  tx: Transaction,
  actor: Actor,
  analysis: Analysis,
  options: DestinationOptions,
): Promise<Destination> {
  const { dataset, title, language = analysis.language, publish } = options;
  const description = options.mustBeNew ? undefined : await loadDescription(tx, dataset);
  if (!description && typeof dataset === "string") {
    const plan = planImport(analysis, [], options);
    // A title typed for this very file is most likely in the file's language.
    const titles = options.mustBeNew &&
      title &&
      isLocale(language) && { en: title, [language]: title };
    const described = { identifier: dataset, title: titles || (title ?? dataset), language };
    const input = { ...described, published: publish, fields: plan.newFields };
    return { locked: await createDataset(actor, input, tx), plan, fields: [], created: true };
  }
  const view = description && viewOf(actor, description);
  if (!view) throw datasetNotFound(dataset);
  requireRight(view, "import_from_file");
  if (publish) requireRight(view, "edit_record_metadata");
  const planFor = (fields: readonly Field[]) =>
    planImport(analysis, fields, followFields(options, fields));
  const { id } = view.dataset;
  const locked = await (planFor(view.fields).newFields.length > 0
    ? lockDataset(tx, actor, id, "structure", { lockTimeout: LOCK_TIMEOUT, signal: options.signal })
    : lockDataset(tx, actor, id, "records"));
  const { fields } = locked.view;
  const plan = planFor(fields);
  const grown = plan.newFields.length > 0 && (await addFields(actor, id, plan.newFields, tx));
  return { locked: grown || locked, plan, fields, created: false };
}
