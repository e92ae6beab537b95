// Previews for the form of a field: real values in a format, an expression's results, and the
// effects of a new type. None of them changes anything.

import type { z } from "zod";
import { db, transaction } from "@/db/connection";
import { validate } from "@/lib/base/errors/validate";
import { FUNCTIONS, spellName, tryExpression } from "@/lib/datastore/derive";
import { sampleRecords } from "@/lib/datastore/read";
import { detectStaleView, readInSnapshot } from "@/lib/datastore/snapshot";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isDerived, isHidden } from "@/lib/model/dataset";
import type { FieldType, Value } from "@/lib/model/values/types";
import { shortened } from "@/lib/query/excerpt";
import { IN_A_REQUEST, lockDataset } from "../lock";
import { typeChangeSchema } from "../schemas";
import type { Effects } from "../type-change/effects";
import { examinePlan } from "../type-change/examine";
import { planTypeChange } from "../type-change/plan";
import { checkExpression } from "./expressions";
import { getField, unfilteredField } from "./field-outcome";

export const FUNCTION_NAMES: string[] = Object.keys(FUNCTIONS).sort();

const SHOWN_LENGTH = 200;
const shown = (value: Value | undefined) => (value ? shortened(value, SHOWN_LENGTH) : null);

/** A few of the field's real values, on which to try a format. */
export async function sampleValues(view: DatasetView, field: Field): Promise<string[]> {
  const records = await readInSnapshot([view], (tx) => sampleRecords(tx, view, [field]));
  return [...new Set(records.flatMap(({ values }) => shown(values[0]) ?? []))];
}

/** The fields that an expression can use, each with its name as the expression must write it. */
export function usableFields(view: DatasetView): Promise<{ field: Field; name: string }[]> {
  const stored = view.fields.filter((field) => !isDerived(field));
  return Promise.all(
    stored.map(async (field) => ({ field, name: await spellName(field.identifier) })),
  );
}

/** The type of an expression's result when no type is chosen. It reads no records. */
export async function inferredType(view: DatasetView, expression: string): Promise<FieldType> {
  return (await checkExpression(db(), view.fields, expression)).type;
}

export interface ExpressionPreview {
  type: FieldType;
  /** The identifiers of the fields that it reads. */
  inputs: string[];
  readsHidden: boolean;
  dropsRemainder: boolean;
  records: { id: number; inputs: Value[]; result: Value }[];
}

/** What an expression gives on a few real records. */
export async function previewExpression(
  view: DatasetView,
  expression: string,
  wanted?: FieldType,
): Promise<ExpressionPreview> {
  requireRight(view, "edit_dataset_description");
  const preview = transaction(async (tx) => {
    const checked = await checkExpression(tx, view.fields, expression, wanted);
    const { type, inputs, dropsRemainder } = checked;
    const records = await sampleRecords(tx, view, inputs);
    const rows = records.map(({ values }) => values);
    const results = await tryExpression(tx, view.dataset, checked, type, rows);
    return {
      type,
      inputs: inputs.map((field) => field.identifier),
      readsHidden: inputs.some(isHidden),
      dropsRemainder,
      records: records.map(({ id, values }, at) => ({
        id,
        inputs: values.map(shown),
        result: shown(results[at]),
      })),
    };
  });
  return detectStaleView([view], preview);
}

/**
 * Everything that a change of type would do. It changes nothing and does not block writers of
 * records.
 */
export async function previewRetype(
  actor: Actor,
  dataset: string | number,
  which: string | number,
  input: z.input<typeof typeChangeSchema>,
): Promise<Effects> {
  requireSomewhere(actor, "edit_dataset_description");
  const wanted = validate(typeChangeSchema, input);
  return transaction(async (tx) => {
    const locked = await lockDataset(tx, actor, dataset, "records", IN_A_REQUEST);
    requireRight(locked.view, "edit_dataset_description");
    const field = unfilteredField(locked.description, getField(locked.view, which));
    const plan = await planTypeChange(tx, locked, field, wanted);
    return (await examinePlan(tx, locked, plan)).effects;
  });
}
