import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Dataset, Description, Field } from "@/lib/model/dataset";
import type { Quality, Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { numberOrNull } from "../read/records";
import { markUnindexed } from "../search/word-lists/unindexed";
import { array, asValue, column, list, sqlType, table } from "../sql/names";
import { wordsOfRecords } from "../sql/record-words";
import { selectValues, statement } from "../sql/run";
import type { Stamp } from "./append";

/** A record with all its values, hidden ones included. For writes only: never show it to a user. */
export interface StoredRow {
  id: number;
  /** One for each field of the description, in their order. */
  values: Value[];
  status: Status;
  quality: Quality;
  locked: boolean;
  validityDate: string | null;
  batchId: number | null;
  changeId: number;
  /** Null while the record has never been published. */
  publicChangeId: number | null;
}

/** Locks in the order of ids, so that two writers cannot each wait for the other. */
export function lockRows(
  tx: Transaction,
  description: Description,
  ids: readonly number[],
): Promise<StoredRow[]> {
  return readRows(tx, description, ids, sql`for update`);
}

/** Reads whole records. By default it takes no lock, which suits a preview of a write. */
export async function readRows(
  tx: Transaction,
  { dataset, fields }: Description,
  ids: readonly number[],
  locking: SQL = sql``,
): Promise<StoredRow[]> {
  const columns = [
    sql`_record_id::text, _status, _quality, _locked::text, _validity_date::text,
      _batch_id::text, _change_id::text, _public_change_id::text`,
    ...fields.map((field) => asValue(column(field), field.type)),
  ];
  const rows = await selectValues(
    tx,
    sql`select ${list(columns)} from ${table(dataset)} as stored
      where _record_id = any(${array(ids, "bigint")}) order by stored._record_id ${locking}`,
  );
  return rows.map(
    ([id, status, quality, locked, validity, batch, change, publicChange, ...values]) => ({
      id: Number(id),
      values,
      status: status as Status,
      quality: quality as Quality,
      locked: locked === "true",
      validityDate: validity ?? null,
      batchId: numberOrNull(batch),
      changeId: Number(change),
      publicChangeId: numberOrNull(publicChange),
    }),
  );
}

/**
 * Stores locked rows: their metadata, the given fields and, if there are any, their words. A row
 * whose `publicChangeId` is the stamp's counts as changed for visitors too.
 */
export async function updateRows(
  tx: Transaction,
  { dataset, fields }: Description,
  rows: readonly StoredRow[],
  changedFields: readonly Field[],
  stamp: Stamp,
): Promise<void> {
  const target = (name: string, type: string, of: (row: StoredRow) => unknown) => ({
    name: sql.raw(name),
    type: sql.raw(type),
    of,
  });
  const targets = [
    target("_status", "text", (row) => row.status),
    target("_quality", "text", (row) => row.quality),
    target("_locked", "boolean", (row) => row.locked),
    target("_validity_date", "date", (row) => row.validityDate),
    target("_public_change_id", "bigint", (row) => row.publicChangeId),
    ...changedFields.map((field) => ({
      name: column(field),
      type: sqlType(field.type),
      of: (row: StoredRow) => row.values[fields.indexOf(field)],
    })),
  ];
  if (changedFields.length > 0) {
    const wordsOf = wordsOfRecords(fields);
    targets.push(target("_words", "text", (row) => wordsOf(row.values)));
  }
  const texts = (of: (row: StoredRow) => unknown) =>
    array(
      rows.map((row) => of(row)?.toString() ?? null),
      "text",
    );
  await statement(
    tx,
    sql`update ${table(dataset)} as stored
      set ${list(targets.map(({ name, type }) => sql`${name} = given.${name}::${type}`))},
        _change_id = ${stamp.changeId}, _updated_at = now(), _updated_by = ${stamp.userId},
        _public_updated_at = case when given._public_change_id = ${String(stamp.changeId)}
          then now() else _public_updated_at end,
        _published_at = case when given._status = 'published' and stored._status <> 'published'
          then now() else _published_at end
      from unnest(${texts((row) => row.id)}::bigint[], ${list(targets.map(({ of }) => texts(of)))})
        as given (_record_id, ${list(targets.map(({ name }) => name))})
      where stored._record_id = given._record_id`,
  );
}

/** Makes the published rows that this change wrote count as changed for visitors. Says how many. */
export async function markAsPublicChange(
  tx: Transaction,
  dataset: Dataset,
  { changeId }: Stamp,
): Promise<number> {
  const { count } = await statement(
    tx,
    sql`update ${table(dataset)} set _public_change_id = _change_id, _public_updated_at = now()
      where _change_id = ${changeId} and _status = 'published'`,
  );
  return count;
}

export async function deleteRows(
  tx: Transaction,
  { dataset }: Description,
  ids: readonly number[],
): Promise<void> {
  const these = sql`_record_id = any(${array(ids, "bigint")})`;
  // Have their segments indexed again soon, so that the words of destroyed records leave the word
  // lists.
  await markUnindexed(tx, dataset, these, { isOverdue: true });
  await statement(tx, sql`delete from ${table(dataset)} where ${these}`);
}
