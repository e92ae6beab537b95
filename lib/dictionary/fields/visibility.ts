import type { z } from "zod";
import { transaction } from "@/db/connection";
import { validate } from "@/lib/base/errors/validate";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isHidden } from "@/lib/model/dataset";
import { touchDataset } from "../audit";
import { lockDataset } from "../lock";
import { visibilitySchema } from "../schemas";
import { dependentsOf } from "./expressions";
import { getField } from "./field-outcome";
import { hideDependents, storeField } from "./store-field";

/**
 * Sets where many fields are shown, all at once. Returns the derived fields that were hidden
 * automatically.
 */
export async function setVisibility(
  actor: Actor,
  dataset: string | number,
  input: z.input<typeof visibilitySchema>,
): Promise<Field[]> {
  requireSomewhere(actor, "edit_dataset_description");
  const rows = validate(visibilitySchema, input);
  return transaction(async (tx) => {
    const { description, view } = await lockDataset(tx, actor, dataset, "fields");
    requireRight(view, "edit_dataset_description");
    const now = new Map(description.fields.map((field) => [field.id, field]));
    const newlyHidden: Field[] = [];
    let noticeable = false;
    for (const { id, ...switches } of rows) {
      const field = getField(view, id);
      if (await storeField(tx, actor, field, switches)) noticeable = true;
      if (switches.hidden && !field.hidden) newlyHidden.push(field);
      const hidden = switches.hidden ?? field.hidden;
      now.set(field.id, { ...(now.get(field.id) ?? field), hidden });
    }
    const alsoHidden: Field[] = [];
    for (const hiddenField of newlyHidden) {
      const left = [...now.values()].filter((field) => !alsoHidden.includes(field));
      alsoHidden.push(...(await hideDependents(tx, actor, left, hiddenField)));
    }
    if (noticeable) await touchDataset(tx, view.dataset);
    return alsoHidden;
  });
}

/** The derived fields that everyone sees although they are computed from a hidden field. */
export async function revealingFields({ fields }: DatasetView): Promise<Field[]> {
  const shown = fields.filter((field) => !field.hidden);
  const dependents = await Promise.all(
    fields.filter(isHidden).map((each) => dependentsOf(shown, each)),
  );
  return [...new Set(dependents.flat())];
}
