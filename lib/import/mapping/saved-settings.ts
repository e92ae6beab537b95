// A dataset's saved import settings: how its files are read, which column goes to which field, and
// its key.

import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { importSettings } from "@/db/schema/imports";
import { changesBetween } from "@/lib/audit/record";
import { invalidValues } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { storable } from "@/lib/base/i18n/text-schemas";
import { LIMITS } from "@/lib/base/limits";
import { auditDataset } from "@/lib/dictionary/audit";
import { lockDataset } from "@/lib/dictionary/lock";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import { findView } from "@/lib/dictionary/reading/views";
import { TITLE_LENGTH } from "@/lib/dictionary/schemas";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { isDerived } from "@/lib/model/dataset";
import { storedSettingsSchema } from "../choices";
import type { InputFile } from "../input-file";
import { keyFields, keyOptionsSchema } from "../keyed/key";
import { type SavedKey, savedKeyOf } from "../keyed/saved-key";
import { ownFileOf } from "../read/own-files";
import { type ReadSettings, readSettingsSchema } from "../read/settings";
import { findOrigin, type Origin } from "../rejected/origin";

/** A column is named by its header, or by its position as in `#3`. */
const columnName = storable(TITLE_LENGTH);

const savedSettingsSchema = z.object({
  reading: storedSettingsSchema,
  /**
   * A field that is left out, or has an empty column name, is matched by its identifier and titles.
   */
  columns: z.array(z.object({ field: z.string(), column: columnName })).max(LIMITS.fields),
  skipped: z.array(columnName).max(LIMITS.fields),
  /** If `key` or `missing` is left out, its saved value stays. */
  ...keyOptionsSchema.pick({ key: true, missing: true }).shape,
});

export type SavedSettings = z.output<typeof savedSettingsSchema>;

async function storedFor(on: Db, { dataset }: DatasetView) {
  const [row] = await on
    .select()
    .from(importSettings)
    .where(eq(importSettings.datasetId, dataset.id));
  return row;
}

/** The saved settings, with an entry for each field that the actor sees and can import into. */
export async function getSavedSettings(
  view: DatasetView,
  on: Db = db(),
): Promise<SavedSettings & SavedKey> {
  const row = await storedFor(on, view);
  const { reading = {}, columns = {}, skipped = [] } = row ?? {};
  const stored = view.fields.filter((field) => !isDerived(field));
  return {
    reading: reading as ReadSettings,
    columns: stored.map(({ id, identifier }) => ({ field: identifier, column: columns[id] ?? "" })),
    skipped,
    ...savedKeyOf(view, row ?? {}),
  };
}

/**
 * The saved settings as they apply to this file. A file that Datacamp wrote has its own dialect and
 * may hold only some records, so it ignores the saved dialect and never suspends missing records.
 */
export async function savedSettingsFor(
  actor: Actor,
  dataset: string | number,
  file: InputFile,
): Promise<
  (SavedSettings & SavedKey & Pick<DatasetView, "fields"> & { origin?: Origin }) | undefined
> {
  const view = await findView(actor, dataset);
  if (!view) return undefined;
  const saved = { ...(await getSavedSettings(view)), fields: view.fields };
  const own = await ownFileOf(file);
  if (!own) return saved;
  const origin = own === "rejected" ? await findOrigin(view, file) : undefined;
  // Rejected rows keep the decimal mark and date order of their file. Use the saved ones only if
  // the import that rejected them no longer has the rows.
  const { decimal, dateOrder } = saved.reading;
  const reading = own === "rejected" && !origin?.keepsRows ? { decimal, dateOrder } : {};
  return { ...saved, missing: "keep", reading, origin };
}

/**
 * Stores the settings. Those of fields hidden from the actor stay as they are, and so does a key
 * that includes such a field.
 */
export async function storeSettings(
  tx: Transaction,
  view: DatasetView,
  saved: SavedSettings,
): Promise<void> {
  const stored = await storedFor(tx, view);
  const columns = { ...stored?.columns };
  for (const { id, identifier } of view.fields) {
    const column = saved.columns.find(({ field }) => field === identifier)?.column;
    if (column) columns[id] = column;
    else delete columns[id];
  }
  const { fields = [] } = (await loadDescription(tx, view.dataset.id)) ?? {};
  const unseen = fields.filter(({ id }) => !view.fields.some((field) => field.id === id));
  const mayRekey = saved.key && !unseen.some(({ id }) => stored?.key.includes(id));
  const key = mayRekey ? keyFields(view.fields, saved.key ?? []).map(({ id }) => id) : undefined;
  const { reading, missing } = saved;
  const values = { reading, columns, skipped: saved.skipped.filter(Boolean), key, missing };
  await tx
    .insert(importSettings)
    .values({ datasetId: view.dataset.id, ...values })
    .onConflictDoUpdate({ target: importSettings.datasetId, set: values });
}

/** The settings in the form that the audit log shows. One that is left to detection is null. */
async function auditedSettings(tx: Transaction, view: DatasetView): Promise<object> {
  const { reading, columns, skipped, key, missing } = await getSavedSettings(view, tx);
  const mapped = columns.filter(({ column }) => column);
  return {
    ...Object.fromEntries(readSettingsSchema.keyof().options.map((name) => [name, null])),
    ...reading,
    importMapping: mapped.map(({ field, column }) => `${column} → ${field}`),
    skippedColumns: skipped,
    importKey: key,
    missingRecords: missing,
  };
}

export async function saveSettings(
  actor: Actor,
  dataset: string | number,
  input: z.input<typeof savedSettingsSchema>,
): Promise<void> {
  requireSomewhere(actor, "edit_dataset_description");
  const saved = validate(savedSettingsSchema, input);
  const names = [...saved.skipped, ...saved.columns.map(({ column }) => column)];
  const repeated = saved.columns.findIndex(
    ({ column }) => column && names.indexOf(column) !== names.lastIndexOf(column),
  );
  if (repeated >= 0) {
    throw invalidValues({ [`columns.${repeated}.column`]: { code: "value_repeated" } });
  }
  await transaction(async (tx) => {
    const { view } = await lockDataset(tx, actor, dataset, "fields");
    requireRight(view, "edit_dataset_description");
    await storeAuditedSettings(tx, view, saved);
  });
}

export async function storeAuditedSettings(
  tx: Transaction,
  view: DatasetView,
  saved: SavedSettings,
): Promise<void> {
  const before = await auditedSettings(tx, view);
  await storeSettings(tx, view, saved);
  const changes = changesBetween(before, await auditedSettings(tx, view));
  await auditDataset(tx, view.actor, view.dataset, "changed", changes);
}
