import { eq } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { invalidValues } from "@/lib/base/errors/refusal";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { findField, viewOf } from "@/lib/model/access/view";
import type { Description, Field } from "@/lib/model/dataset";
import { auditField } from "../audit";
import { loadDescription } from "../reading/descriptions";
import type { Reference } from "../schemas";

interface Target {
  description: Description;
  field: Field;
}

function isSeenBy(actor: Actor, target: Target | undefined): boolean {
  const view = target && viewOf(actor, target.description);
  return view?.fields.some(({ id }) => id === target?.field.id) ?? false;
}

/** Loads the field with this id, and locks it against removal until the transaction ends. */
async function holdTarget(tx: Transaction, id: number): Promise<Target | undefined> {
  const [field] = await tx.select().from(fields).where(eq(fields.id, id)).for("key share");
  const description = field && (await loadDescription(tx, field.datasetId));
  return description && { description, field };
}

async function chosenTarget(
  tx: Transaction,
  actor: Actor,
  referrer: Field,
  wanted: Reference | number,
): Promise<Target> {
  if (typeof wanted === "number") {
    const target = await holdTarget(tx, wanted);
    if (target && isSeenBy(actor, target) && wanted !== referrer.id) return target;
    const code = wanted === referrer.id ? "refers_to_itself" : "field_gone";
    throw invalidValues({ "references.field": { code } });
  }
  const { dataset, field } = wanted;
  const description = await loadDescription(tx, dataset);
  const view = description && viewOf(actor, description);
  if (!view) {
    throw invalidValues({
      "references.dataset": { code: "dataset_not_found", params: { dataset } },
    });
  }
  const id = findField(view, field)?.id;
  if (id === referrer.id) throw invalidValues({ "references.field": { code: "refers_to_itself" } });
  const target = id && (await holdTarget(tx, id));
  if (target) return target;
  throw invalidValues({ "references.field": { code: "unknown_field", params: { field } } });
}

function nameOf(target: Target | undefined): string | null {
  return target ? `${target.description.dataset.identifier}.${target.field.identifier}` : null;
}

/** Stores and logs what a field refers to. `noticeable` says that a visitor sees the old or new target. */
export async function storeReference(
  tx: Transaction,
  actor: Actor,
  referrer: Field,
  wanted: Reference | number | null,
): Promise<{ field: Field; noticeable: boolean }> {
  const unchanged = { field: referrer, noticeable: false };
  const before = referrer.targetId === null ? undefined : await holdTarget(tx, referrer.targetId);
  // An actor who may not see the target was shown no reference, so saving their form must not
  // remove it.
  if (!wanted && !isSeenBy(actor, before)) return unchanged;
  const after = wanted ? await chosenTarget(tx, actor, referrer, wanted) : undefined;
  if (before?.field.id === after?.field.id) return unchanged;
  const targetId = after?.field.id ?? null;
  await tx.update(fields).set({ targetId }).where(eq(fields.id, referrer.id));
  await auditField(tx, actor, referrer, "changed", { references: [nameOf(before), nameOf(after)] });
  const noticeable = isSeenBy(VISITOR, before) || isSeenBy(VISITOR, after);
  return { field: { ...referrer, targetId }, noticeable };
}
