import type { Transaction } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { type Actor, requireRight, requireSuperUser } from "@/lib/access/actor";
import { badExpression } from "@/lib/datastore/derive/parse";
import { invalidValues } from "@/lib/errors/refusal";
import { validate } from "@/lib/errors/validate";
import { FIRST_LOCALE } from "@/lib/i18n/texts";
import { auditField, touchDataset } from "./audit";
import { loadDescription } from "./descriptions";
import { readersOf } from "./expressions";
import { type FieldOutcome, getField, outcomeOf } from "./field-outcome";
import { type LockedDataset, lockDataset } from "./lock";
import { identifierTaken, renameField } from "./rename";
import { moved, storeOrder } from "./reorder";
import { restructureField } from "./restructure-field";
import { type FieldChanges, fieldChangesSchema, mergeTexts } from "./schemas";
import { hideReaders, storeField } from "./store-field";
import { storeReference } from "./store-reference";
import { type Description, type Field, isDerived, isHidden } from "./types";
import { getView } from "./views";
import { perform, type Work } from "./work";

/** Moves a field among those that the actor sees. The others keep their places. */
async function moveField(
  tx: Transaction,
  { description, view }: LockedDataset,
  field: Field,
  place: number,
): Promise<boolean> {
  const seen = description.fields.filter(({ id }) => view.fields.some((each) => each.id === id));
  const queue = moved(seen, field.id, place);
  const order = description.fields.map((each) => (seen.includes(each) && queue.shift()) || each);
  if (!(await storeOrder(tx, fields, order))) return false;
  await auditField(tx, view.actor, field, "reordered");
  const shown = (all: Field[]) => all.flatMap(({ id, hidden }) => (hidden ? [] : id)).join();
  return shown(order) !== shown(description.fields);
}

/** Changes what is given and differs, all of it or nothing. */
export async function updateField(
  actor: Actor,
  dataset: string | number,
  identifier: string,
  input: FieldChanges,
  work: Work = {},
): Promise<FieldOutcome> {
  requireRight(actor, "edit_dataset_description");
  const { references, ...given } = validate(fieldChangesSchema, input);
  const { position, decimal, dateOrder, identifier: name, type, expression, ...plain } = given;
  const seen = getField(await getView(actor, dataset), identifier);
  const newName = name === seen.identifier ? undefined : name;
  const newExpression = expression === seen.expression ? undefined : expression;
  const rewrites = newExpression !== undefined || (type ?? seen.type) !== seen.type;
  if (newName) requireSuperUser(actor);
  if (newExpression === "") throw badExpression("value_required");

  return perform(work, async (tx) => {
    const purpose = rewrites || newName ? "structure" : "fields";
    const locked = await lockDataset(tx, actor, seen.datasetId, purpose, work);
    const { id } = getField(locked.view, identifier);
    const all = locked.description.fields;
    const field = all.find((each) => each.id === id) as Field;
    const reload = async () => (await loadDescription(tx, field.datasetId)) as Description;
    if (newName && all.some((each) => each.identifier === newName)) throw identifierTaken(newName);
    const title = mergeTexts(field.title, plain.title);
    if (Object.keys(title).length === 0) {
      throw invalidValues({ [`title.${FIRST_LOCALE}`]: { code: "value_required" } });
    }

    let noticeable = await storeField(tx, actor, field, {
      ...plain,
      title,
      description: mergeTexts(field.description, plain.description),
      group: mergeTexts(field.group, plain.group),
      formatTranslations: mergeTexts(field.formatTranslations, plain.formatTranslations),
      required: !isDerived(field) && plain.required,
    });
    const hidden = plain.hidden ?? field.hidden;
    const alsoHidden = hidden && !field.hidden ? await hideReaders(tx, actor, all, field) : [];
    if (references !== undefined) {
      const stored = await storeReference(tx, actor, field, references);
      if (stored.noticeable && !hidden) noticeable = true;
    }
    if (position && (await moveField(tx, locked, field, position))) noticeable = true;
    if (rewrites) {
      const description = await reload();
      const stored = description.fields.find((each) => each.id === id) as Field;
      const wanted = { type, expression: newExpression, spelling: { decimal, dateOrder } };
      const made = await restructureField(tx, { ...locked, description }, stored, wanted, work);
      if (made.hidden && !hidden) alsoHidden.push(stored);
      if (!(await readersOf(description.fields, stored)).every(isHidden)) noticeable = true;
    }
    if (newName) {
      await renameField(tx, await reload(), field, newName, work);
      await auditField(tx, actor, field, "changed", { identifier: [field.identifier, newName] });
    }
    if (noticeable || (purpose === "structure" && !hidden)) {
      await touchDataset(tx, locked.view.dataset);
    }
    return outcomeOf(actor, await reload(), field, alsoHidden);
  });
}
