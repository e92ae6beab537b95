// Carries out a change of a field's type, once the editor has agreed to its effects.

import type { Transaction } from "@/db/connection";
import type { AuditChanges } from "@/db/schema/audit";
import { changesBetween } from "@/lib/audit/record";
import type { PendingValues, RebuildOptions } from "@/lib/datastore/write";
import { type Description, type Field, isDerived } from "@/lib/model/dataset";
import { auditField } from "../audit";
import { setField, storeField } from "../fields/store-field";
import type { LockedDataset } from "../lock";
import { loadDescription } from "../reading/descriptions";
import { type RewriteOptions, rewriteRecords } from "../rewrite";
import type { Consent } from "../schemas";
import { convertConflicts } from "./conflicts";
import { type Effects, EffectsRefusal } from "./effects";
import { examinePlan } from "./examine";
import { forgetTyping, logTypeChange } from "./log";
import { planTypeChange, type TypePlan, type WantedType } from "./plan";

/**
 * Works out the plan's effects again under the exclusive lock, and refuses the change unless they
 * are what the editor agreed to.
 */
export async function requireConsent(
  tx: Transaction,
  locked: LockedDataset,
  plan: TypePlan,
  { confirm, fingerprint }: Consent,
  options: RewriteOptions,
): Promise<{ effects: Effects; pending: PendingValues }> {
  const { effects, pending } = await examinePlan(tx, locked, plan, options.signal);
  const { obstacle, question, own } = effects;
  if (obstacle) {
    const inputs = own.restored ? {} : { [question?.setting ?? "type"]: obstacle };
    throw new EffectsRefusal("invalid", obstacle.code, obstacle.params, inputs, effects);
  }
  if (fingerprint && fingerprint !== effects.fingerprint) {
    throw new EffectsRefusal("conflict", "effects_changed", {}, {}, effects);
  }
  if (effects.loses && !confirm) {
    throw new EffectsRefusal("conflict", "confirmation_required", effects.losses, {}, effects);
  }
  return { effects, pending };
}

/** Stores and logs the plan's types and formats, and rewrites the records. */
export async function applyTypePlan(
  tx: Transaction,
  { view }: LockedDataset,
  { field, typings, convert }: TypePlan,
  entry: { action: "changed" | "restored"; details?: AuditChanges },
  options: RewriteOptions,
): Promise<void> {
  // Loaded again, since the same request may have changed other properties.
  const description = (await loadDescription(tx, field.datasetId)) as Description;
  for (const each of description.fields) {
    const typing = typings.get(each.id);
    if (!typing) continue;
    if (each.id !== field.id) {
      await storeField(tx, view.actor, each, typing);
      continue;
    }
    await setField(tx, each, typing);
    const changes = { ...changesBetween(each, typing), ...entry.details };
    await auditField(tx, view.actor, each, entry.action, changes);
  }
  const conversion: RebuildOptions["conversion"] = convert && {
    field,
    // A value that does not fit becomes empty. The editor agreed to that, or the change was refused
    // earlier.
    convert: async (values) =>
      (await convert(values)).map((result) => ("value" in result ? result.value : null)),
  };
  const fields = description.fields.map((each) => ({ ...each, ...typings.get(each.id) }));
  await rewriteRecords(tx, { ...description, fields }, options, conversion);
}

/**
 * Gives a field another type, and stores what an undo needs. `locked` has the description as it was
 * before this request changed anything.
 */
export async function changeType(
  tx: Transaction,
  locked: LockedDataset,
  field: Field,
  wanted: WantedType,
  consent: Consent,
  options: RewriteOptions,
): Promise<void> {
  const plan = await planTypeChange(tx, locked, field, wanted, options);
  const { effects, pending } = await requireConsent(tx, locked, plan, consent, options);
  // This type was chosen explicitly, so undoing the change of a field that it reads must no longer
  // reset it.
  if (isDerived(field)) await forgetTyping(tx, field);
  const id = await logTypeChange(tx, locked.description, plan);
  if (plan.convert) {
    await pending.keepFormer({ dataset: locked.view.dataset, field, type: wanted.type }, id);
    await convertConflicts(tx, plan, id);
  }
  const emptiedValues = effects.own.emptied.count || undefined;
  const details = changesBetween({}, { ...plan.spelling, emptiedValues });
  await applyTypePlan(tx, locked, plan, { action: "changed", details }, options);
}
