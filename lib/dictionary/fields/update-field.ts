import type { Transaction } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { invalidValues } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { mergeTexts } from "@/lib/base/i18n/text-schemas";
import { FIRST_LOCALE } from "@/lib/base/i18n/texts";
import { moved, storeOrder } from "@/lib/base/reorder";
import { badExpression } from "@/lib/datastore/derive";
import {
  type Actor,
  requireRight,
  requireSomewhere,
  requireSuperUser,
} from "@/lib/model/access/actor";
import { type Description, type Field, isDerived, isHidden } from "@/lib/model/dataset";
import { auditField, touchDataset } from "../audit";
import { type LockedDataset, lockDataset } from "../lock";
import { loadDescription } from "../reading/descriptions";
import { getView } from "../reading/views";
import { identifierTaken, renameField } from "../rename";
import { inChangeTransaction, type RewriteOptions } from "../rewrite";
import { type FieldChanges, fieldChangesSchema } from "../schemas";
import { changeType } from "../type-change/apply";
import { dependentsOf } from "./expressions";
import { type FieldOutcome, getField, outcomeOf, unfilteredField } from "./field-outcome";
import { type FieldValues, requireNotOvertaken } from "./queued-change";
import { restructureField } from "./restructure-field";
import { hideDependents, storeField } from "./store-field";
import { storeReference } from "./store-reference";
import { requireSuitable } from "./typing";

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

/** Changes the given properties of a field, all or nothing. `replaces` is of a queued change. */
export async function updateField(
  actor: Actor,
  dataset: string | number,
  which: string | number,
  input: FieldChanges,
  options: RewriteOptions = {},
  replaces?: FieldValues,
): Promise<FieldOutcome> {
  requireSomewhere(actor, "edit_dataset_description");
  const { references, targetId, confirm, fingerprint, ...given } = validate(
    fieldChangesSchema,
    input,
  );
  const { decimal, dateOrder, emptyInvalid, type, expression, ...described } = given;
  const { position, identifier: name, ...plain } = described;
  const target = targetId === undefined ? references : targetId;
  const seen = getField(await getView(actor, dataset), which);
  const newName = name === seen.identifier ? undefined : name;
  const newExpression = expression === seen.expression ? undefined : expression;
  const rewrites = newExpression !== undefined || (type ?? seen.type) !== seen.type;
  if (newName) requireSuperUser(actor);
  if (newExpression === "") throw badExpression("value_required");

  return inChangeTransaction(options, async (tx) => {
    const purpose = rewrites || newName ? "structure" : "fields";
    const locked = await lockDataset(tx, actor, seen.datasetId, purpose, options);
    requireRight(locked.view, "edit_dataset_description");
    requireNotOvertaken(getField(locked.view, seen.id), input, replaces);
    const field = unfilteredField(locked.description, getField(locked.view, seen.id));
    const all = locked.description.fields;
    const reload = async () => (await loadDescription(tx, field.datasetId)) as Description;
    if (newName && all.some((each) => each.identifier === newName)) throw identifierTaken(newName);
    const title = mergeTexts(field.title, plain.title);
    if (Object.keys(title).length === 0) {
      throw invalidValues({ [`title.${FIRST_LOCALE}`]: { code: "value_required" } });
    }
    const isFormatNew = (plain.format ?? field.format) !== field.format;
    if (plain.format && isFormatNew && !rewrites) requireSuitable(plain.format, field.type);

    let noticeable = await storeField(tx, actor, field, {
      ...plain,
      title,
      description: mergeTexts(field.description, plain.description),
      group: mergeTexts(field.group, plain.group),
      formatTranslations: mergeTexts(field.formatTranslations, plain.formatTranslations),
      required: !isDerived(field) && plain.required,
    });
    const hidden = plain.hidden ?? field.hidden;
    const alsoHidden = hidden && !field.hidden ? await hideDependents(tx, actor, all, field) : [];
    if (target !== undefined) {
      const stored = await storeReference(tx, actor, field, target);
      if (stored.noticeable && !hidden) noticeable = true;
    }
    if (position && (await moveField(tx, locked, field, position))) noticeable = true;
    if (newExpression !== undefined) {
      const description = await reload();
      const stored = unfilteredField(description, field);
      const wanted = { type, expression: newExpression, isFormatNew };
      const made = await restructureField(tx, { ...locked, description }, stored, wanted, options);
      if (made.hidden && !hidden) alsoHidden.push(stored);
    } else if (rewrites && type && type !== field.type) {
      const { format, formatArgument, required } = plain;
      const wanted = { type, format, formatArgument, required, decimal, dateOrder, emptyInvalid };
      await changeType(tx, locked, field, wanted, { confirm, fingerprint }, options);
      if (!(await dependentsOf((await reload()).fields, field)).every(isHidden)) noticeable = true;
    }
    if (newName) {
      await renameField(tx, await reload(), field, newName, options);
      await auditField(tx, actor, field, "changed", { identifier: [field.identifier, newName] });
    }
    if (noticeable || (purpose === "structure" && !hidden)) {
      await touchDataset(tx, locked.view.dataset);
    }
    return outcomeOf(actor, await reload(), field, alsoHidden);
  });
}
