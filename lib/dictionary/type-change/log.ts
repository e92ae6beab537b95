// Keeps the log of changes of type, with the former values that an undo needs.

import { and, asc, desc, eq, gt, isNull, max, ne, sql } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { changes, recordHistory } from "@/db/schema/records";
import { formerValues, typeChanges } from "@/db/schema/type-changes";
import { lastRecordId } from "@/lib/datastore/write";
import type { Chore } from "@/lib/jobs/kind";
import type { Description, Field } from "@/lib/model/dataset";
import { typingOf } from "../fields/typing";
import type { TypePlan } from "./plan";

export type StoredTypeChange = typeof typeChanges.$inferSelect;

/**
 * Logs a change of type and returns its id. The caller must hold the exclusive lock, so that every
 * later change and record gets a higher id than those noted here.
 */
export async function logTypeChange(
  tx: Transaction,
  description: Description,
  { field, typings, spelling }: TypePlan,
): Promise<number> {
  const { dataset } = description;
  const [last] = await tx
    .select({ id: max(changes.id) })
    .from(changes)
    .where(eq(changes.datasetId, dataset.id));
  const changed = description.fields.filter(({ id }) => typings.has(id));
  const [row] = await tx
    .insert(typeChanges)
    .values({
      datasetId: dataset.id,
      fieldId: field.id,
      fromType: field.type,
      toType: (typings.get(field.id) ?? field).type,
      decimal: spelling.decimal,
      dateOrder: spelling.dateOrder,
      typings: Object.fromEntries(changed.map((each) => [each.id, typingOf(each)])),
      lastChangeId: last?.id ?? 0,
      lastRecordId: await lastRecordId(tx, dataset),
    })
    .returning({ id: typeChanges.id });
  return (row as { id: number }).id;
}

/** Newest first. */
export function typeChangesOf(on: Db, field: Field): Promise<StoredTypeChange[]> {
  const { fieldId, id } = typeChanges;
  return on.select().from(typeChanges).where(eq(fieldId, field.id)).orderBy(desc(id));
}

/**
 * Removes a derived field from the logged type changes of other fields, so that undoing one of
 * those no longer resets its type.
 */
export async function forgetTyping(tx: Transaction, derived: Field): Promise<void> {
  await tx
    .update(typeChanges)
    .set({ typings: sql`${typeChanges.typings} - ${String(derived.id)}::text` })
    .where(and(eq(typeChanges.datasetId, derived.datasetId), ne(typeChanges.fieldId, derived.id)));
}

/**
 * Forgets a derived field's changes of type. They cannot be undone once it has a new expression.
 */
export async function forgetTypeChanges(tx: Transaction, derived: Field): Promise<void> {
  await tx.delete(typeChanges).where(eq(typeChanges.fieldId, derived.id));
  await forgetTyping(tx, derived);
}

/** When a value of a stored field was first edited after the change, by hand or by an import. */
export async function firstEditAfter(on: Db, change: StoredTypeChange): Promise<Date | null> {
  if (change.editedAt) return change.editedAt;
  const [edit] = await on
    .select({ at: changes.at })
    .from(changes)
    .where(
      and(
        eq(changes.datasetId, change.datasetId),
        gt(changes.id, change.lastChangeId),
        sql`exists (select from ${recordHistory} where ${recordHistory.changeId} = ${changes.id}
          and jsonb_exists(${recordHistory.differences}, ${String(change.fieldId)}))`,
      ),
    )
    .orderBy(asc(changes.id))
    .limit(1);
  return edit?.at ?? null;
}

/**
 * Deletes the former values of type changes that can no longer be undone. It is a chore so that the
 * edit which ends the undo does not have to wait for it.
 */
export const discardFormerValues: Chore = {
  name: "discard_former_values",
  schedule: "17 * * * *",
  async run(signal) {
    const open = await db()
      .select({ change: typeChanges })
      .from(typeChanges)
      .innerJoin(fields, eq(fields.id, typeChanges.fieldId))
      .where(and(isNull(typeChanges.editedAt), isNull(fields.expression)));
    for (const { change } of open) {
      if (signal.aborted) return;
      const editedAt = await firstEditAfter(db("bulk"), change);
      if (!editedAt) continue;
      const discard = async (tx: Transaction) => {
        await tx.update(typeChanges).set({ editedAt }).where(eq(typeChanges.id, change.id));
        await tx.delete(formerValues).where(eq(formerValues.typeChangeId, change.id));
      };
      await transaction(discard, { pool: "bulk" });
    }
  },
};
