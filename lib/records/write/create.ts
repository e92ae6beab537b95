import { transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DataRecord } from "@/lib/model/record";
import type { Spelling } from "@/lib/model/values/parse";
import { type ChangeOptions, changeRecords } from "./change";
import { editableFields, type GivenValues, givenValues, readValues, withValues } from "./input";
import { readWritten } from "./one-record";

/** Adds a `new` record. Fields that the actor cannot see stay empty, even required ones. */
export async function createRecord(
  actor: Actor,
  dataset: string | number,
  values: GivenValues,
  spelling?: Spelling,
  options?: Pick<ChangeOptions, "uniqueKeys">,
): Promise<DataRecord> {
  requireSomewhere(actor, "create_record");
  const given = validate(givenValues, values);
  return transaction(async (tx) => {
    const locked = await lockDataset(tx, actor, dataset, "records", IN_A_REQUEST);
    requireRight(locked.view, "create_record");
    const { view, description } = locked;
    const blank = Object.fromEntries(editableFields(view).map((field) => [field.identifier, null]));
    const row = withValues(
      description.fields,
      [],
      readValues(view, { ...blank, ...given }, spelling),
    );
    if (row.every((value) => value === null)) throw new Refusal("invalid", "record_empty");
    const id = await changeRecords(tx, locked, (change) => change.appendOne(row, "new"), options);
    return readWritten(tx, view, id);
  });
}
