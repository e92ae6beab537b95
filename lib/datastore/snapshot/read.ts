import { sql } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { databaseCode } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import type { DatasetView } from "@/lib/model/access/view";
import { array, list, table } from "../sql/names";
import { readSettingsSql, selectPrepared, statement } from "../sql/run";

// Reads records in one snapshot, with their tables locked against schema changes. A view is made a
// moment before its records are read, and the dataset may be restructured in between. Such a read
// is refused with `dataset_changed`, and its caller starts again with a new view.

/** An unknown table, column or operator, or a value of the wrong type. */
const SCHEMA_MISMATCH = /^(42|22)/;

/**
 * Call before the snapshot is taken, because a table that is rewritten after it would look empty.
 */
export async function lockTablesForRead(
  tx: Transaction,
  views: readonly DatasetView[],
  milliseconds: number,
): Promise<void> {
  const tables = list(views.map(({ dataset }) => table(dataset)));
  const lock = views.length > 0 ? sql`lock ${tables} in access share mode` : sql``;
  await statement(tx, sql`${readSettingsSql(milliseconds)}; ${lock}`)
    .simple()
    .execute();
}

/**
 * Refuses with `dataset_changed` if a dataset was renamed, or a field was removed or changed its
 * name, type or visibility, since the views were made.
 */
export async function requireUnchanged(on: Db, views: readonly DatasetView[]): Promise<void> {
  const ids = views.map(({ dataset }) => dataset.id);
  const rows = await selectPrepared(
    on,
    sql`select concat_ws(' ', id || ':' || identifier,
        (select string_agg(concat_ws(':', id, identifier, type, hidden::text), ' ')
          from fields where dataset_id = datasets.id))
      from datasets where id = any(${array(ids, "integer")})`,
  );
  const present = new Set(rows.flatMap(([parts]) => String(parts).split(" ")));
  const holds = ({ dataset, fields }: DatasetView) =>
    present.has(`${dataset.id}:${dataset.identifier}`) &&
    fields.every((each) =>
      present.has([each.id, each.identifier, each.type, each.hidden].join(":")),
    );
  if (!views.every(holds)) throw new Refusal("unavailable", "dataset_changed");
}

/**
 * Awaits a read. If its SQL failed because the views were stale, throws `dataset_changed` instead.
 */
export async function detectStaleView<Result>(
  views: readonly DatasetView[],
  reading: Promise<Result>,
): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (SCHEMA_MISMATCH.test(databaseCode(error) ?? "")) await requireUnchanged(db(), views);
    throw error;
  }
}

/** A `read` of these views' records, during which none of the datasets is restructured. */
export function readInSnapshot<Result>(
  views: readonly DatasetView[],
  work: (tx: Transaction) => Promise<Result>,
  milliseconds: number = LIMITS.readMilliseconds,
): Promise<Result> {
  async function checkedRead(tx: Transaction): Promise<Result> {
    // Pipelined: sent in this order without waiting for replies. If the check fails, the result is
    // discarded.
    const checked = [
      lockTablesForRead(tx, views, milliseconds),
      requireUnchanged(tx, views),
    ] as const;
    const [, , result] = await Promise.all([...checked, work(tx)]);
    return result;
  }
  return detectStaleView(views, transaction(checkedRead, { snapshot: true }));
}
