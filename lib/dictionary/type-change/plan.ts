import type { Transaction } from "@/db/connection";
import { columnName, scanTable } from "@/lib/datastore/sql";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isDerived } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Status } from "@/lib/model/record";
import { certainSpelling } from "@/lib/model/values/column/certain-spelling";
import { ColumnSurvey } from "@/lib/model/values/column/survey";
import { convertValue } from "@/lib/model/values/convert";
import type { Parsed, Spelling } from "@/lib/model/values/parse";
import type { FieldType, Value } from "@/lib/model/values/types";
import { checkExpression } from "../fields/expressions";
import { dependentTypes } from "../fields/retype";
import { type Typing, withType } from "../fields/typing";
import type { LockedDataset } from "../lock";
import { beginRewrite, type RewriteOptions } from "../rewrite";

/** A value of the field: a record's own, or the one that a file had for it in a conflict. */
export interface FieldValue {
  recordId: number;
  conflictId?: number;
  value: Value;
}

/** A change of type, or its undoing. The preview and the change itself work from the same plan. */
export interface TypePlan {
  field: Field;
  /** By field id, the new type and format of the field and of those derived from it. */
  typings: Map<number, Typing>;
  /** Returns one result for each value. Absent for a derived field, which is recomputed instead. */
  convert?: (values: readonly FieldValue[]) => Promise<Parsed[]>;
  spelling: Spelling;
  /** Values that do not fit are emptied, and do not stop the change. */
  emptyInvalid: boolean;
  /** The ids of the fields that an undo gives back their earlier values. */
  restored: Set<number>;
}

export interface WantedType extends Spelling, Partial<Typing> {
  type: FieldType;
  emptyInvalid?: boolean;
  /** Whether the field will be required, if the same request changes that. */
  required?: boolean;
}

/**
 * Detects the column's decimal mark or date order as an import would. Records that the actor may
 * not see do not influence it.
 */
async function spellingOfColumn(
  tx: Transaction,
  view: DatasetView,
  field: Field,
  { type, decimal, dateOrder }: WantedType,
  signal?: AbortSignal,
): Promise<Spelling> {
  const { usesDecimalMark, usesDateOrder } = fieldType(type);
  if (!fieldType(field.type).isFreeText || !(usesDecimalMark || usesDateOrder)) return {};
  const survey = new ColumnSurvey(false);
  for await (const rows of scanTable(tx, view.dataset, ["_status", columnName(field.identifier)])) {
    signal?.throwIfAborted();
    for (const [id, status, value] of rows) {
      const isSeen = view.statuses.includes(status as Status);
      if (value && isSeen) survey.add(value, Number(id), undefined);
    }
  }
  const settled = certainSpelling(survey, { decimal, dateOrder });
  return usesDecimalMark ? { decimal: settled.decimal } : { dateOrder: settled.dateOrder };
}

/** By field id, the new type and format of the field and of the derived fields that read it. */
export async function typingsAfter(
  tx: Transaction,
  locked: LockedDataset,
  field: Field,
  own: Typing,
): Promise<Map<number, Typing>> {
  if (field.expression !== null) {
    await checkExpression(tx, locked.description.fields, field.expression, own.type);
  }
  const typings = new Map([[field.id, own]]);
  for (const [dependent, type] of await dependentTypes(tx, locked, field, own.type)) {
    typings.set(dependent.id, withType(dependent, type));
  }
  return typings;
}

/** `field` must be the object from `locked.description`, not the view's. */
export async function planTypeChange(
  tx: Transaction,
  locked: LockedDataset,
  field: Field,
  wanted: WantedType,
  options: RewriteOptions = {},
): Promise<TypePlan> {
  const { type, emptyInvalid = false, required = field.required } = wanted;
  const typings = await typingsAfter(tx, locked, field, withType(field, type, wanted));
  await beginRewrite(tx, locked.view.dataset, options);
  const plan = { field, typings, restored: new Set<number>() };
  if (isDerived(field)) return { ...plan, spelling: {}, emptyInvalid: false };
  const spelling = await spellingOfColumn(tx, locked.view, field, wanted, options.signal);
  const convert = async (values: readonly FieldValue[]) =>
    values.map(({ value }) => convertValue(value ?? "", field.type, type, spelling));
  return { ...plan, convert, spelling, emptyInvalid: emptyInvalid && !required };
}
