import { findView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import { ownBatch } from "../batches/get-import";
import type { Choices } from "../choices";
import { type ImportOptions, type ImportResult, importFile } from "../run/import-file";
import { openDraft, reviseDraft } from "../uploads/draft";
import { targetView } from "../uploads/preview";
import { withSpooled } from "../uploads/spool";
import { receiveUpload } from "../uploads/uploads";
import { findStaging } from "./catalogue";
import { type StagingCsv, stagingCsv } from "./read";

/** New fields take their columns' declared types, so that a text of digits stays a text. */
function newFields({ types }: StagingCsv): NonNullable<Choices["mapping"]> {
  return Object.fromEntries(types.map((type, at) => [at, { create: { type } }]));
}

/** Imports a table or view of the `staging` schema as `importFile` imports a file. */
export async function importStaging(
  actor: Actor,
  name: string,
  options: ImportOptions,
): Promise<ImportResult> {
  const csv = stagingCsv(await findStaging(actor, name), options.signal);
  const { fields = [] } = (await findView(actor, options.dataset)) ?? {};
  return withSpooled(csv, (file) => {
    const mapping = fields.length === 0 ? newFields(csv) : undefined;
    return importFile(actor, file, { ...options, mapping, settings: csv.settings });
  });
}

/**
 * Copies a table into a draft for the wizard, and returns its id. Without `datasetId` the draft is
 * for a new dataset.
 */
export async function draftFromStaging(
  actor: Actor,
  name: string,
  datasetId?: number,
): Promise<number> {
  const table = await findStaging(actor, name);
  const blank = { title: table.name.replaceAll("_", " "), identifier: "" };
  const target = datasetId === undefined ? blank : { datasetId };
  const { fields = [] } = (await targetView(actor, { target })) ?? {};
  const csv = stagingCsv(table);
  return receiveUpload(actor, csv, async (id) => {
    await openDraft(actor, id, { datasetId, settings: csv.settings });
    if (fields.length > 0) return;
    const choices = (await ownBatch(actor, id)).choices as Choices;
    await reviseDraft(actor, id, { ...choices, target, mapping: newFields(csv) });
  });
}
