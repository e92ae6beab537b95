import { transaction } from "@/db/connection";
import { requireRight } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";
import { tryExpression } from "@/lib/datastore/derive/evaluate";
import { FUNCTIONS } from "@/lib/datastore/derive/functions";
import { spellName } from "@/lib/datastore/derive/parse";
import { sampleRecords } from "@/lib/datastore/sample";
import { readSteadily, unlessChanged } from "@/lib/datastore/steady";
import { shortened } from "@/lib/values/format-excerpt";
import type { FieldType, Value } from "@/lib/values/types";
import { checkExpression } from "./expressions";
import { findMisfits, type Misfits, type Retype } from "./retype";
import { type Field, isDerived, isHidden } from "./types";

export const FUNCTION_NAMES: string[] = Object.keys(FUNCTIONS).sort();

const SHOWN_LENGTH = 200;
const NO_TIME_LIMIT = 0;
const shown = (value: Value | undefined) => (value ? shortened(value, SHOWN_LENGTH) : null);

/** A few of the field's real values, on which to try a format. */
export async function sampleValues(view: DatasetView, field: Field): Promise<string[]> {
  const records = await readSteadily([view], (tx) => sampleRecords(tx, view, [field]));
  return [...new Set(records.flatMap(({ values }) => shown(values[0]) ?? []))];
}

/** The fields that an expression can use, each with its name as the expression must write it. */
export function usableFields(view: DatasetView): Promise<{ field: Field; name: string }[]> {
  const stored = view.fields.filter((field) => !isDerived(field));
  return Promise.all(
    stored.map(async (field) => ({ field, name: await spellName(field.identifier) })),
  );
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
  requireRight(view.actor, "edit_dataset_description");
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
  return unlessChanged([view], preview);
}

/** Which values stand in the way of another type. It changes nothing. */
export async function previewRetype(view: DatasetView, retype: Retype): Promise<Misfits> {
  requireRight(view.actor, "edit_dataset_description");
  return readSteadily([view], (tx) => findMisfits(tx, view, retype), NO_TIME_LIMIT);
}
