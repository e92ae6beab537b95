import { and, inArray } from "drizzle-orm";
import { z } from "zod";
import { transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { LIMITS } from "@/lib/base/limits";
import { lockRows, type StoredRow } from "@/lib/datastore/write";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { changeRecords } from "@/lib/records/write/change";
import { isLockedFor } from "@/lib/records/write/one-record";
import { asStoredNow } from "../corrections";
import { openConflictsIn, requireSettler, SETTLER_RIGHTS } from "./conflicts";
import { type StoredConflict, storeSettlement } from "./store";

export const settlementSchema = z.strictObject({
  ids: z.array(z.int().positive()).min(1).max(LIMITS.recordsInReply),
  /** Keep what the record has, or take what the file had. */
  choice: z.enum(["keep", "take"]),
});

function withFileValue(
  fields: readonly Field[],
  row: StoredRow,
  { fieldId, fileValue }: StoredConflict,
): StoredRow {
  const field = fields.find(({ id }) => id === fieldId);
  if (!field) return { ...row, status: fileValue as Status };
  const value = asStoredNow(field, fileValue);
  if (value === undefined || (value === null && field.required)) {
    throw new Refusal("conflict", "conflict_value_unfit", { field: field.identifier });
  }
  return { ...row, values: row.values.with(fields.indexOf(field), value) };
}

/**
 * Settles open conflicts, all or none. After `keep`, the same file value raises no new conflict.
 * After `take`, the value counts as imported and not as an editor's correction. Either decision
 * belongs to the latest import that raised the conflict, and is undone with it.
 */
export async function settleConflicts(
  actor: Actor,
  dataset: string | number,
  input: z.input<typeof settlementSchema>,
): Promise<void> {
  for (const right of SETTLER_RIGHTS) requireSomewhere(actor, right);
  const { ids, choice } = validate(settlementSchema, input);
  await transaction(async (tx) => {
    const locked = await lockDataset(tx, actor, dataset, "records", IN_A_REQUEST);
    requireSettler(locked.view);
    const { description, view } = locked;
    const wanted = and(openConflictsIn(view), inArray(importConflicts.id, ids));
    const found = await tx.select().from(importConflicts).where(wanted);
    const recordsOf = (some: StoredConflict[]) => some.map(({ recordId }) => recordId);
    // Lock the records before their conflicts. An import uses that order, so this avoids a
    // deadlock.
    const rows = await lockRows(tx, { ...description, fields: [] }, recordsOf(found));
    const state = choice === "keep" ? "kept" : "taken";
    const settled = await storeSettlement(tx, wanted, state, actor.userId);
    if (settled.length < new Set(ids).size) throw new Refusal("not_found", "conflict_not_found");
    if (settled.some(({ fieldId }) => !fieldId)) requireRight(view, "edit_record_metadata");
    if (rows.some((row) => isLockedFor(view, row))) throw new Refusal("forbidden", "record_locked");
    if (choice === "keep") return;
    for (const batchId of new Set(settled.map((conflict) => conflict.batchId))) {
      const own = settled.filter((conflict) => conflict.batchId === batchId);
      const taken = (before: StoredRow) =>
        own
          .filter(({ recordId }) => recordId === before.id)
          .reduce((row, conflict) => withFileValue(description.fields, row, conflict), before);
      await changeRecords(
        tx,
        locked,
        async (change) => {
          const present = await change.lock(recordsOf(own));
          await change.update(present.map((before) => ({ before, after: taken(before) })));
        },
        { batchId, uniqueKeys: true },
      );
    }
  });
}
