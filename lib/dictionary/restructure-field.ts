import type { Transaction } from "@/db/connection";
import { badExpression } from "@/lib/datastore/derive/parse";
import type { Spelling } from "@/lib/values/parse";
import type { FieldType } from "@/lib/values/types";
import { checkExpression } from "./expressions";
import type { LockedDataset } from "./lock";
import { exactConversion, readerTypes } from "./retype";
import { forgetHistory, storeField } from "./store-field";
import { type Field, isDerived, isHidden } from "./types";
import { beginRewrite, rewriteRecords, type Work } from "./work";

export interface Restructuring {
  type?: FieldType;
  expression?: string | null;
  spelling: Spelling;
}

type Changes = Map<Field, Partial<Field>>;

async function rederive(
  tx: Transaction,
  { description, view }: LockedDataset,
  field: Field,
  { type: wanted, expression }: Restructuring,
): Promise<Partial<Field>> {
  const checkOld = (type?: FieldType) =>
    checkExpression(tx, description.fields, field.expression ?? "", type);
  if (!expression) return { type: (await checkOld(wanted)).type };
  const old = await checkOld();
  const chosen = wanted ?? (old.type === field.type ? undefined : field.type);
  const { type, inputs } = await checkExpression(tx, view.fields, expression, chosen);
  const known = old.inputs.map(({ id }) => id);
  const readsNewSecret = inputs.some((input) => isHidden(input) && !known.includes(input.id));
  return { type, expression, hidden: field.hidden || readsNewSecret };
}

/**
 * Gives a field another type or expression, and every record the values that follow. Returns what
 * changed of the field.
 */
export async function restructureField(
  tx: Transaction,
  locked: LockedDataset,
  field: Field,
  wanted: Restructuring,
  work: Work,
): Promise<Partial<Field>> {
  const { description, view } = locked;
  if (wanted.expression !== undefined && (wanted.expression === null || !isDerived(field))) {
    throw badExpression("field_kind_fixed");
  }
  const retype = { field, type: wanted.type ?? field.type, spelling: wanted.spelling };
  const own = isDerived(field) ? await rederive(tx, locked, field, wanted) : { type: retype.type };
  const changes: Changes = new Map([[field, own]]);
  for (const [reader, type] of await readerTypes(tx, locked, retype)) changes.set(reader, { type });
  await beginRewrite(tx, view.dataset, work);
  const conversion = isDerived(field)
    ? undefined
    : await exactConversion(tx, view, retype, work.signal);
  for (const [each, change] of changes) await storeField(tx, view.actor, each, change);
  // The old results may have come from fields that the new expression's readers must not see.
  if (own.expression) await forgetHistory(tx, field);
  const fields = description.fields.map((each) => ({ ...each, ...changes.get(each) }));
  await rewriteRecords(tx, { ...description, fields }, work, conversion);
  return own;
}
