// Finds, in a record's history, the values that editors corrected by hand. An import by key does
// not overwrite those.

import { type SQL, sql } from "drizzle-orm";
import { changes, recordHistory } from "@/db/schema/records";
import { array } from "@/lib/datastore/sql";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { comparableText } from "@/lib/model/text/comparable";
import { withoutTrailingZeros } from "@/lib/model/values/equivalents";
import { parseValue } from "@/lib/model/values/parse";
import type { Value } from "@/lib/model/values/types";
import type { LoggedChange } from "@/lib/records/history/log";

/** A subquery for the records in which somebody ever changed one of these fields by hand. */
export function editedByHand(dataset: Dataset, fields: readonly Field[]): SQL {
  const keys = fields.map(({ id }) => String(id));
  return sql`select record_id from ${recordHistory}
    where dataset_id = ${dataset.id} and jsonb_exists_any(differences, ${array(keys, "text")})
      and change_id in (select id from ${changes} where dataset_id = ${dataset.id} and batch_id is null)`;
}

/** A record's log without the imports that were undone, and without the changes that undid them. */
export function withoutUndone(log: readonly LoggedChange[]): LoggedChange[] {
  const undone = new Set(log.filter(({ undo }) => undo).map(({ batchId }) => batchId));
  return log.filter(({ batchId }) => batchId === null || !undone.has(batchId));
}

export interface Correction {
  /** The id of the latest edit that is part of the correction. */
  changeId: number;
  /** What the field held before those edits. */
  original: Value;
}

/**
 * The editors' correction of a field, if one is still in force. It ends when an import writes the
 * field, when an edit restores the original value, or when a file has the corrected value too.
 * `agreed` lists the change ids of the corrections that a file has agreed with.
 */
export function correctionOf(
  log: readonly LoggedChange[],
  field: Field,
  agreed: readonly (number | null)[],
): Correction | undefined {
  let correction: Correction | undefined;
  for (const { id, batchId, differences } of log) {
    const pair = differences[field.id];
    if (!pair) continue;
    const original = correction ? correction.original : pair[0];
    const ends = batchId !== null || agreed.includes(id) || same(field, original, pair[1]);
    correction = ends ? undefined : { changeId: id, original };
  }
  return correction;
}

/** Compares two values as the database does, so the decimals `1.50` and `1.5` are the same. */
export function same({ type }: Pick<Field, "type">, one: Value, other: Value): boolean {
  if (!fieldType(type).hasFraction || one === null || other === null) return one === other;
  return withoutTrailingZeros(one) === withoutTrailingZeros(other);
}

export function sameKeyPart(field: Field, one: Value, other: Value): boolean {
  if (!fieldType(field.type).isFreeText || one === null || other === null)
    return same(field, one, other);
  return comparableText(one) === comparableText(other);
}

/** An old value converted to the field's present type. Undefined if it does not fit that type. */
export function asStoredNow({ type }: Field, value: Value): Value | undefined {
  const parsed = parseValue(type, value ?? "", { decimal: "." });
  return "value" in parsed ? parsed.value : undefined;
}
