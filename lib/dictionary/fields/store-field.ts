import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { recordHistory } from "@/db/schema/records";
import { changesBetween } from "@/lib/audit/record";
import type { Actor } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { auditField } from "../audit";
import { dependentsOf } from "./expressions";

/** Stores a field's properties without an audit entry, for a caller that writes its own. */
export async function setField(
  tx: Transaction,
  { id }: Field,
  wanted: Partial<Field>,
): Promise<void> {
  await tx.update(fields).set(wanted).where(eq(fields.id, id));
}

/** Stores and logs what differs. Returns whether a visitor could notice it. */
export async function storeField(
  tx: Transaction,
  actor: Actor,
  before: Field,
  wanted: Partial<Field>,
): Promise<boolean> {
  const changes = changesBetween(before, wanted);
  if (Object.keys(changes).length === 0) return false;
  await setField(tx, before, wanted);
  await auditField(tx, actor, before, "changed", changes);
  return !before.hidden || wanted.hidden === false;
}

/**
 * Hides the derived fields that read a hidden field, since they would reveal its values. Returns
 * them.
 */
export async function hideDependents(
  tx: Transaction,
  actor: Actor,
  all: readonly Field[],
  input: Field,
): Promise<Field[]> {
  const shown = (await dependentsOf(all, input)).filter((dependent) => !dependent.hidden);
  for (const dependent of shown) await storeField(tx, actor, dependent, { hidden: true });
  return shown;
}

/** Takes a field's old and new values out of every record's history. */
export async function forgetHistory(tx: Transaction, field: Field): Promise<void> {
  const { datasetId, differences } = recordHistory;
  const key = sql`${String(field.id)}::text`;
  const mentions = and(eq(datasetId, field.datasetId), sql`${differences} ? ${key}`);
  await tx.delete(recordHistory).where(and(mentions, sql`${differences} - ${key} = '{}'`));
  await tx
    .update(recordHistory)
    .set({ differences: sql`${differences} - ${key}` })
    .where(mentions);
}
