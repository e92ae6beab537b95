import { z } from "zod";
import { invalidValues, Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import type { StoredRow } from "@/lib/datastore/write";
import {
  type Actor,
  canSomewhere,
  type DatasetRight,
  requireRight,
  requireSomewhere,
} from "@/lib/model/access/actor";
import { type DataRecord, QUALITIES, STATUSES } from "@/lib/model/record";
import type { Spelling } from "@/lib/model/values/parse";
import { parseGiven } from "@/lib/model/values/parse-typed";
import { mayBecome } from "../transitions";
import type { Change } from "./change";
import { type GivenValues, givenValues, readValues, withValues } from "./input";
import { changeRecord, type RecordAddress, readWritten } from "./one-record";

/** A record's metadata, under the names that the API and the history use. */
export const metadataSchema = z.strictObject({
  _status: z.enum(STATUSES).optional(),
  _quality: z.enum(QUALITIES).optional(),
  _locked: z.boolean().optional(),
  _validity_date: z.string().nullable().optional(),
});
export type Metadata = z.output<typeof metadataSchema>;

/** What is left out stays as it is. */
export interface RecordEdit {
  values?: GivenValues;
  metadata?: Metadata;
}

function withMetadata(row: StoredRow, given: Metadata, spelling?: Spelling): StoredRow {
  const { _status: status = row.status, _validity_date: validity = row.validityDate } = given;
  if (status !== row.status && !mayBecome(row.status, status)) {
    throw new Refusal("conflict", "transition_not_allowed", { from: row.status, to: status });
  }
  const date = parseGiven(
    "_validity_date",
    validity ?? "",
    { type: "date", format: "date" },
    spelling,
  );
  if ("problem" in date) throw invalidValues({ _validity_date: date.problem });
  const { _quality: quality = row.quality, _locked: locked = row.locked } = given;
  return { ...row, status, quality, locked, validityDate: date.value };
}

/**
 * Drops the values that were sent back unchanged, so that they are not parsed again by rules that
 * may have changed since.
 */
function editedValues(given: GivenValues, seen: DataRecord): GivenValues {
  return Object.fromEntries(
    Object.entries(given).filter(([key, text]) => text !== seen.values[key]),
  );
}

/** Stores an edit of a locked row, for a caller that has checked the rights. */
export async function storeEdit(
  change: Change,
  before: StoredRow,
  seen: DataRecord,
  { values = {}, metadata = {} }: RecordEdit,
  spelling?: Spelling,
): Promise<DataRecord> {
  const { tx, view, description } = change;
  const edited = readValues(view, editedValues(values, seen), spelling);
  const after = withMetadata(before, metadata, spelling);
  after.values = withValues(description.fields, before.values, edited);
  await change.update([{ before, after }]);
  return readWritten(tx, view, before.id);
}

/** Changes values, metadata or both. An edit that changes nothing leaves no trace. */
export async function editRecord(
  actor: Actor,
  address: RecordAddress,
  { values = {}, metadata = {} }: RecordEdit,
  spelling?: Spelling,
): Promise<DataRecord> {
  const names = (given: object) => Object.values(given).some((value) => value !== undefined);
  const needed: DatasetRight[] = names(metadata) ? ["edit_record_metadata"] : [];
  if (names(values) || !canSomewhere(actor, "edit_record_metadata")) needed.push("edit_record");
  for (const right of needed) requireSomewhere(actor, right);
  const edit = {
    values: validate(givenValues, values),
    metadata: validate(metadataSchema, metadata),
  };
  return changeRecord(actor, address, (change, row, seen) => {
    for (const right of needed) requireRight(change.view, right);
    return storeEdit(change, row, seen, edit, spelling);
  });
}
