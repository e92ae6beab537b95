// Selects records by id, and turns rows into `DataRecord`s with only what the view may see.

import { type SQL, sql } from "drizzle-orm";
import { type Db, dialect } from "@/db/connection";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { DataRecord, Quality, Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { array, asValue, column, table } from "../sql/names";
import { selectValues } from "../sql/run";

export function isoTimestamp(moment: SQL): SQL {
  return sql`to_char(${moment} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/**
 * Whether the view gets a record's true last change. Other views get the last public one, so that
 * the dates do not reveal that something hidden changed.
 */
export function seesEveryChange(view: DatasetView): boolean {
  return can(view, "view_hidden_records") || can(view, "view_hidden_fields");
}

/**
 * A cache of the select list for each list of fields. Drizzle takes longer to build a column's SQL
 * than the database takes to read it.
 */
const valueColumns = new WeakMap<readonly Field[], SQL>();

function valueColumnsOf({ fields }: DatasetView): SQL {
  let columns = valueColumns.get(fields);
  if (!columns) {
    const each = fields.map((field) => sql`${asValue(column(field), field.type)}, `);
    columns = sql.raw(dialect.sqlToQuery(sql.join(each)).sql);
    valueColumns.set(fields, columns);
  }
  return columns;
}

/** The columns from which `toRecord` makes a record. */
export function recordColumns(view: DatasetView): SQL {
  const lastChange = seesEveryChange(view)
    ? sql`${isoTimestamp(sql`_updated_at`)}, _change_id::text`
    : sql`${isoTimestamp(sql`_public_updated_at`)}, _public_change_id::text`;
  return sql`${valueColumnsOf(view)} _record_id::text as _id, _status, _quality,
    _validity_date::text, ${isoTimestamp(sql`_created_at`)}, ${lastChange},
    _locked::text, _batch_id::text, _created_by::text, _updated_by::text`;
}

export function numberOrNull(text: Value | undefined): number | null {
  return text ? Number(text) : null;
}

export function toRecord(view: DatasetView, row: readonly Value[]): DataRecord {
  const values: DataRecord["values"] = {};
  view.fields.forEach((field, index) => {
    values[field.identifier] = row[index] ?? null;
  });
  const [id, status, quality, validityDate, createdAt, updatedAt, version, ...curation] = row.slice(
    view.fields.length,
  );
  const record: DataRecord = {
    id: Number(id),
    values,
    status: status as Status,
    quality: quality as Quality,
    validityDate: validityDate ?? null,
    createdAt: String(createdAt),
    updatedAt: String(updatedAt),
    version: Number(version),
  };
  if (!can(view, "view_hidden_records")) return record;
  const [locked, batchId, createdBy, updatedBy] = curation;
  record.curation = {
    locked: locked === "true",
    batchId: numberOrNull(batchId),
    createdBy: numberOrNull(createdBy),
    updatedBy: numberOrNull(updatedBy),
  };
  return record;
}

/**
 * Selects the records with these ids, in the array's order, leaving out those that the view may not
 * see.
 */
export function recordsByIdSql(view: DatasetView, ids: SQL): SQL {
  // OFFSET keeps this a lookup by primary key, whatever the planner thinks of the statuses.
  return sql`select ${recordColumns(view)}, _place
    from unnest(${ids}) with ordinality as wanted (_wanted_id, _place),
      lateral (select * from ${table(view.dataset)} where _record_id = _wanted_id offset 0) as found
    where _status = any(${array(view.statuses, "text")}) order by _place`;
}

export async function readRecords(
  db: Db,
  view: DatasetView,
  ids: readonly number[],
): Promise<DataRecord[]> {
  const rows = await selectValues(db, recordsByIdSql(view, array(ids, "bigint")));
  return rows.map((row) => toRecord(view, row));
}

export async function readLock(db: Db, view: DatasetView, id: number): Promise<boolean> {
  const [row] = await selectValues(
    db,
    sql`select _locked::text from ${table(view.dataset)} where _record_id = ${id}`,
  );
  return row?.[0] === "true";
}
