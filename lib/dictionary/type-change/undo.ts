import { and, between, eq, inArray } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { formerValues, typeChanges } from "@/db/schema/type-changes";
import { Refusal } from "@/lib/base/errors/refusal";
import { type Actor, can, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Description, type Field, isDerived } from "@/lib/model/dataset";
import { convertBack } from "@/lib/model/values/convert";
import type { FieldType } from "@/lib/model/values/types";
import { touchDataset } from "../audit";
import { type FieldOutcome, getField, outcomeOf, unfilteredField } from "../fields/field-outcome";
import { withType } from "../fields/typing";
import { IN_A_REQUEST, type LockedDataset, lockDataset } from "../lock";
import { loadDescription } from "../reading/descriptions";
import { beginRewrite, inChangeTransaction, type RewriteOptions } from "../rewrite";
import type { Consent } from "../schemas";
import { applyTypePlan, requireConsent } from "./apply";
import { convertConflicts } from "./conflicts";
import type { Effects } from "./effects";
import { examinePlan } from "./examine";
import { firstEditAfter, type StoredTypeChange, typeChangesOf } from "./log";
import { type FieldValue, type TypePlan, typingsAfter } from "./plan";

export interface TypeChange {
  id: number;
  at: Date;
  from: FieldType;
  to: FieldType;
  /** Why it cannot be undone now. */
  obstacle: "undo_values_edited" | "undo_type_changed" | null;
  /**
   * When a value was first edited after the change. Null without the right to see unpublished
   * records, since it may be one of those.
   */
  editedAt: Date | null;
}

export interface TypeChangeAddress {
  dataset: string | number;
  field: string | number;
  id: number;
}

async function describeChange(
  on: Db,
  view: DatasetView,
  field: Field,
  change: StoredTypeChange,
  isLatest: boolean,
): Promise<TypeChange> {
  const { id, at, fromType: from, toType: to } = change;
  const edit = isDerived(field) ? null : await firstEditAfter(on, change);
  const superseded = isLatest && field.type === to ? null : "undo_type_changed";
  const editedAt = can(view, "view_hidden_records") ? edit : null;
  return { id, at, from, to, obstacle: edit ? "undo_values_edited" : superseded, editedAt };
}

/** The field's changes of type that were not undone, newest first. */
export async function listTypeChanges(view: DatasetView, field: Field): Promise<TypeChange[]> {
  requireRight(view, "edit_dataset_description");
  const listed: TypeChange[] = [];
  for (const change of await typeChangesOf(db(), field)) {
    listed.push(await describeChange(db(), view, field, change, listed.length === 0));
  }
  return listed;
}

/**
 * The stored former values, by conflict id or else by record id. `values` must be all from
 * conflicts or all from records, in ascending order.
 */
async function readFormer(
  tx: Transaction,
  change: StoredTypeChange,
  values: readonly FieldValue[],
): Promise<Map<number, string>> {
  const { typeChangeId, recordId, conflictId } = formerValues;
  const ids = values.map((held) => held.recordId);
  const conflicts = values.flatMap((held) => held.conflictId ?? []);
  const these =
    conflicts.length > 0
      ? and(inArray(recordId, ids), inArray(conflictId, conflicts))
      : and(between(recordId, ids[0] ?? 0, ids.at(-1) ?? 0), eq(conflictId, 0));
  const rows = await tx
    .select()
    .from(formerValues)
    .where(and(eq(typeChangeId, change.id), these));
  return new Map(rows.map((row) => [row.conflictId || row.recordId, row.value]));
}

async function planUndo(
  tx: Transaction,
  locked: LockedDataset,
  address: TypeChangeAddress,
): Promise<TypePlan> {
  const field = unfilteredField(locked.description, getField(locked.view, address.field));
  const all = await typeChangesOf(tx, field);
  const change = all.find(({ id }) => id === address.id);
  if (!change) throw new Refusal("not_found", "type_change_not_found");
  const { obstacle } = await describeChange(tx, locked.view, field, change, change === all[0]);
  if (obstacle) throw new Refusal("conflict", obstacle);
  const own = change.typings[field.id] ?? withType(field, change.fromType);
  const typings = await typingsAfter(tx, locked, field, own);
  const restored = new Set([...typings.keys()].filter((id) => id in change.typings));
  for (const id of restored) typings.set(id, change.typings[id] ?? own);
  const plan = { field, typings, restored, spelling: {}, emptyInvalid: false };
  if (isDerived(field)) return plan;

  const convert = async (values: readonly FieldValue[]) => {
    const former = await readFormer(tx, change, values);
    return values.map(({ recordId, conflictId, value }) => {
      const kept = former.get(conflictId ?? recordId);
      if (kept !== undefined) return { value: kept };
      // No former value was stored if both types write it the same way.
      const wasThere = !conflictId && recordId <= change.lastRecordId;
      if (wasThere || value === null) return { value };
      return convertBack(value, change.toType, change.fromType, change.decimal);
    });
  };
  return { ...plan, convert };
}

/** What undoing a change of type would do. It changes nothing. */
export function previewUndo(actor: Actor, address: TypeChangeAddress): Promise<Effects> {
  requireSomewhere(actor, "edit_dataset_description");
  return transaction(async (tx) => {
    const locked = await lockDataset(tx, actor, address.dataset, "records", IN_A_REQUEST);
    requireRight(locked.view, "edit_dataset_description");
    return (await examinePlan(tx, locked, await planUndo(tx, locked, address))).effects;
  });
}

/** Gives a field back the type, format and values that it had before its latest change of type. */
export async function undoTypeChange(
  actor: Actor,
  address: TypeChangeAddress,
  consent: Consent = {},
  options: RewriteOptions = {},
): Promise<FieldOutcome> {
  requireSomewhere(actor, "edit_dataset_description");
  return inChangeTransaction(options, async (tx) => {
    const locked = await lockDataset(tx, actor, address.dataset, "structure", options);
    requireRight(locked.view, "edit_dataset_description");
    const { dataset, fields } = locked.description;
    const plan = await planUndo(tx, locked, address);
    await beginRewrite(tx, dataset, options);
    await requireConsent(tx, locked, plan, consent, options);
    await convertConflicts(tx, plan);
    await applyTypePlan(tx, locked, plan, { action: "restored" }, options);
    await tx.delete(typeChanges).where(eq(typeChanges.id, address.id));
    if (fields.some(({ id, hidden }) => plan.typings.has(id) && !hidden)) {
      await touchDataset(tx, dataset);
    }
    const description = (await loadDescription(tx, dataset.id)) as Description;
    return outcomeOf(actor, description, plan.field, []);
  });
}
