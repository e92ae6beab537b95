import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { importSettings } from "@/db/schema/imports";
import { changesBetween } from "@/lib/audit/record";
import { Refusal } from "@/lib/base/errors/refusal";
import { auditDataset } from "@/lib/dictionary/audit";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isDerived } from "@/lib/model/dataset";
import type { KeyOptions } from "./key";
import type { MissingRecords } from "./terms";

export interface SavedKey {
  /** The identifiers of the key's fields. Empty if the dataset has no key or it is unusable. */
  key: string[];
  missing: MissingRecords;
  /**
   * A field of the key was removed or is hidden from the actor. The remaining fields alone would
   * match the wrong records.
   */
  keyUnusable: boolean;
}

export function savedKeyOf(
  view: DatasetView,
  { key = [], missing = "keep" }: { key?: number[]; missing?: MissingRecords },
): SavedKey {
  const usable = view.fields.filter((field) => !isDerived(field));
  const found = key.flatMap((id) => usable.find((field) => field.id === id)?.identifier ?? []);
  const keyUnusable = found.length < key.length;
  return { key: keyUnusable ? [] : found, missing, keyUnusable };
}

/** The given key options, with the dataset's saved ones filling the gaps. */
export function withSavedKey(
  given: KeyOptions,
  saved: SavedKey | undefined,
): { key: string[]; missing: MissingRecords } {
  if (!given.key && saved?.keyUnusable) throw new Refusal("conflict", "key_unusable");
  const key = given.key ?? saved?.key ?? [];
  if (key.length > 0) return { key, missing: given.missing ?? saved?.missing ?? "keep" };
  if (given.missing === "suspend") throw new Refusal("invalid", "missing_needs_key");
  return { key, missing: "keep" };
}

/**
 * Saves the import's key on a dataset that has none, so that the next import updates the records
 * and does not add them again.
 */
export async function rememberKey(
  tx: Transaction,
  view: DatasetView,
  fields: readonly Field[],
  created: boolean,
): Promise<void> {
  const { actor, dataset } = view;
  if (!created && !can(view, "edit_dataset_description")) return;
  const key = fields.map(({ id }) => id);
  const saved = await tx
    .insert(importSettings)
    .values({ datasetId: dataset.id, key })
    .onConflictDoUpdate({
      target: importSettings.datasetId,
      set: { key },
      setWhere: sql`cardinality(${importSettings.key}) = 0`,
    })
    .returning({ id: importSettings.datasetId });
  if (saved.length === 0 || created) return;
  const importKey = fields.map(({ identifier }) => identifier);
  await auditDataset(
    tx,
    actor,
    dataset,
    "changed",
    changesBetween({ importKey: [] }, { importKey }),
  );
}
