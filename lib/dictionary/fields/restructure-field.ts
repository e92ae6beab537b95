import type { Transaction } from "@/db/connection";
import { badExpression } from "@/lib/datastore/derive";
import { type Field, isDerived, isHidden } from "@/lib/model/dataset";
import type { FieldType } from "@/lib/model/values/types";
import type { LockedDataset } from "../lock";
import { beginRewrite, type RewriteOptions, rewriteRecords } from "../rewrite";
import { forgetTypeChanges } from "../type-change/log";
import { checkExpression } from "./expressions";
import { forgetHistory, storeField } from "./store-field";
import { requireSuitable, withType } from "./typing";

export interface Restructuring {
  type?: FieldType;
  expression: string | null;
  /**
   * The format was chosen together with this expression, so it must suit the expression's result.
   */
  isFormatNew: boolean;
}

/**
 * Gives a derived field a new expression and recomputes its value in every record. Returns the
 * field's new properties.
 */
export async function restructureField(
  tx: Transaction,
  { description, view }: LockedDataset,
  field: Field,
  { type: wanted, expression, isFormatNew }: Restructuring,
  options: RewriteOptions,
): Promise<Partial<Field>> {
  if (expression === null || !isDerived(field)) throw badExpression("field_kind_fixed");
  const old = await checkExpression(tx, description.fields, field.expression ?? "");
  const chosen = wanted ?? (old.type === field.type ? undefined : field.type);
  const { type, inputs } = await checkExpression(tx, view.fields, expression, chosen);
  if (isFormatNew) requireSuitable(field.format, type);
  const known = old.inputs.map(({ id }) => id);
  const readsNewSecret = inputs.some((input) => isHidden(input) && !known.includes(input.id));
  const changes = { ...withType(field, type), expression, hidden: field.hidden || readsNewSecret };
  await beginRewrite(tx, view.dataset, options);
  await storeField(tx, view.actor, field, changes);
  // The old values may have been computed from fields that people who now see this field must not
  // see.
  await forgetHistory(tx, field);
  await forgetTypeChanges(tx, field);
  const fields = description.fields.map((each) =>
    each === field ? { ...each, ...changes } : each,
  );
  await rewriteRecords(tx, { ...description, fields }, options);
  return changes;
}
