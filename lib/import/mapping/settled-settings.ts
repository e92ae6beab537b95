// What an editor settled in the wizard, kept so that a dataset's next file is read in the same way.

import { and, desc, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { lockDataset } from "@/lib/dictionary/lock";
import { type DatasetView, findField } from "@/lib/model/access/view";
import type { ImportRequest } from "../choices";
import type { Analysis } from "../read/analysis";
import type { ReadSettings } from "../read/settings";
import type { ImportPlan } from "./plan";
import { savedFromPlan } from "./saved-mapping";
import { getSavedSettings, type SavedSettings, storeAuditedSettings } from "./saved-settings";

/**
 * The editor's choices, plus the sheet that they saw if the workbook has several. Detected settings
 * are not saved: a saved encoding would garble a later file that has another one. A source falls
 * back on them instead: see `usual-reading.ts`.
 */
export function settledSettings(
  plan: ImportPlan,
  analysis: Analysis,
  chosen: ReadSettings,
): SavedSettings {
  const sheet = analysis.sheets.length > 1 && { sheet: chosen.sheet ?? analysis.settings.sheet };
  const all = savedFromPlan(plan, analysis, { ...chosen, ...sheet });
  const isHeader = (name: string) => analysis.columns.some(({ title }) => title === name);
  // Saved positions would send columns to the wrong fields if a later file reorders them. So they
  // are kept only if a skipped column has no header of its own, since nothing else identifies that
  // column.
  if (!all.skipped.every(isHeader)) return all;
  return { ...all, columns: all.columns.filter(({ column }) => isHeader(column)) };
}

/**
 * Stores the settled settings on the batch. This is for an import into an existing dataset, whose
 * saved settings stay as they are.
 */
export async function noteSettled(
  tx: Transaction,
  id: number,
  settled: SavedSettings,
): Promise<void> {
  const choices = sql`${batches.choices} || ${JSON.stringify({ settled })}::text::jsonb`;
  await tx.update(batches).set({ choices }).where(eq(batches.id, id));
}

/** The dataset's finished imports that an editor took through the wizard, and did not undo. */
export function isFromWizard(datasetId: number): SQL | undefined {
  return and(
    eq(batches.datasetId, datasetId),
    eq(batches.state, "done"),
    isNull(batches.undoneAt),
    sql`${batches.choices} @> '{"attended": true}'`,
  );
}

/**
 * If a dataset has no saved reading settings or no saved mapping, copies them from its latest
 * import through the wizard.
 */
export async function adoptSettledSettings(
  tx: Transaction,
  { actor, dataset }: DatasetView,
): Promise<void> {
  const [latest] = await tx
    .select({ choices: batches.choices })
    .from(batches)
    .where(isFromWizard(dataset.id))
    .orderBy(desc(batches.id))
    .limit(1);
  if (!latest) return;
  // An import of an earlier release has only the reading settings that were asked for.
  const { settings, settled } = latest.choices as ImportRequest & { settled?: SavedSettings };
  const { reading = settings, columns = [], skipped = [] } = settled ?? {};
  const isEmpty = (some: ReadSettings) => Object.keys(some).length === 0;
  if (isEmpty(reading) && columns.length === 0) return;

  const { view } = await lockDataset(tx, actor, dataset.id, "fields");
  const saved = await getSavedSettings(view, tx);
  const isMapped = saved.skipped.length > 0 || saved.columns.some(({ column }) => column);
  const mapped = columns.flatMap(({ field, column }) => {
    const found = findField(view, field);
    return found ? { field: found.identifier, column } : [];
  });
  const adopted = {
    ...(isEmpty(saved.reading) && !isEmpty(reading) && { reading }),
    ...(!isMapped && mapped.length > 0 && { columns: mapped, skipped }),
  };
  if (Object.keys(adopted).length > 0)
    await storeAuditedSettings(tx, view, { ...saved, ...adopted });
}
