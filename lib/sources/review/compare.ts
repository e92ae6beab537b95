// Compares a staged edition with its dataset, and gathers the figures that the checks look at.

import { createHash } from "node:crypto";
import {
  measurePairs,
  type PairMeasures,
  type RekeyedRecords,
  rekeyedBySpelling,
  rekeyedByValues,
} from "@/lib/datastore/write";
import { type Comparison, compareStaged } from "@/lib/import/keyed/compare";
import type { Decision } from "@/lib/import/keyed/decide";
import type { MergeOptions } from "@/lib/import/keyed/merge";
import type { StagedFile } from "@/lib/import/keyed/stage-file";
import type { Field } from "@/lib/model/dataset";
import { lockForBulkWrite } from "@/lib/records/write/bulk-write-lock";

export interface FieldChange {
  field: Field;
  /** How many values would be overwritten, and how many of those would become empty. */
  changed: number;
  emptied: number;
}

export interface EditionComparison extends Comparison {
  /** One for each staged field, in their order. */
  fields: FieldChange[];
  pairs: PairMeasures;
  rekeyed: { byKey: RekeyedRecords | null; byValues: RekeyedRecords | null };
  /** A hash that is equal for two comparisons only if their imports would make the same changes. */
  fingerprint: string;
}

export async function compareEdition(
  { tx, locked, staged, key, pass }: StagedFile,
  options: Omit<MergeOptions, "key">,
): Promise<EditionComparison> {
  // From here on no other import changes the records, so what is compared is what is then written.
  await lockForBulkWrite({ tx, description: locked.description });
  const on = { tx, view: locked.view, staged, key };
  const fields = staged.fields.map((field) => ({ field, changed: 0, emptied: 0 }));
  const byId = new Map(fields.map((change) => [change.field.id, change]));
  const effects = createHash("sha256");
  const rekeyed: EditionComparison["rekeyed"] = { byKey: null, byValues: null };
  let pairs: PairMeasures | undefined;

  function matched(decisions: Decision[]): void {
    for (const { record, written, conflicts } of decisions) {
      for (const difference of [...written, ...conflicts]) {
        const { field, before, after } = difference;
        const isWritten = written.includes(difference);
        effects.update(JSON.stringify([record.row.id, field?.id, before, after, isWritten]));
        const change = isWritten && field ? byId.get(field.id) : undefined;
        if (!change) continue;
        change.changed++;
        if (after === null) change.emptied++;
      }
    }
  }

  async function paired(): Promise<void> {
    pairs = await measurePairs(on);
    if (pairs.added.rows === 0 || pairs.missing.rows === 0) return;
    rekeyed.byKey = await rekeyedBySpelling(on);
    rekeyed.byValues = await rekeyedByValues(on);
  }

  const comparison = await compareStaged(
    tx,
    locked,
    staged,
    { ...options, key },
    { matched, paired },
  );
  if (!pairs) throw new Error("The pairs were not measured.");
  const { created, updated, suspended, conflicts } = comparison;
  const counts = [created, updated, suspended, conflicts, pass.converter.rejected];
  const targets = staged.fields.map(({ id }) => id);
  effects.update(JSON.stringify([counts, targets, pairs.checksum, options.publish]));
  return { ...comparison, fields, pairs, rekeyed, fingerprint: effects.digest("hex") };
}
