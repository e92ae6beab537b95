// Handles records with the status `loaded`: rows that a loader has sent, and that nobody sees until
// its batch is finalised.

import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Dataset, Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";
import { asValue, column, list, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";
import type { Stamp } from "./append";
import { deleteFormerValues } from "./former-values";
import { hasKey, keyParts, type Staged, withBulkSettings } from "./staged";

function loadedBy(batchId: number | null): SQL {
  return sql`_batch_id = ${batchId} and _status = 'loaded'`;
}

/** Makes the batch's loaded rows new or published. Their creation time becomes now. */
export async function releaseLoaded(
  tx: Transaction,
  dataset: Dataset,
  status: "new" | "published",
  { changeId, batchId, at }: Stamp,
): Promise<number> {
  const published = status === "published";
  const { count } = await statement(
    tx,
    sql`update ${table(dataset)}
      set _status = ${status}, _change_id = ${changeId}, _created_at = now(), _updated_at = now(),
        _public_change_id = ${published ? changeId : null},
        _public_updated_at = ${published ? at : null}
      where ${loadedBy(batchId)}`,
  );
  return count;
}

export async function deleteLoaded(
  tx: Transaction,
  dataset: Dataset,
  { batchId }: Stamp,
): Promise<number> {
  await deleteFormerValues(tx, dataset, loadedBy(batchId));
  const query = sql`delete from ${table(dataset)} where ${loadedBy(batchId)}`;
  return (await statement(tx, query)).count;
}

/** A batch's loaded rows, to be merged by key. Their lines count from 1, as their ids do. */
export async function loadedAsStaged(
  tx: Transaction,
  dataset: Dataset,
  fields: readonly Field[],
  batchId: number,
): Promise<Staged> {
  const rows = sql`from ${table(dataset)} where ${loadedBy(batchId)}`;
  const [[first] = []] = await selectValues(tx, sql`select min(_record_id + 0)::text ${rows}`);
  const line = sql`_record_id - ${first ?? "1"}::bigint + 1`;
  const columns = list(fields.map(column));
  return {
    relation: sql`(select ${line} as _line, false as _rejected, ${columns} ${rows})`,
    fields,
  };
}

/** One key that is partly empty or that several rows have, if there is any. */
export async function findInvalidKey(
  tx: Transaction,
  { relation }: Staged,
  key: readonly Field[],
): Promise<{ key: Value[]; rows: number } | undefined> {
  const parts = keyParts("staged", key);
  const values = key.map(({ type }, at) => asValue(sql`${parts[at]}`, type));
  const query = sql`select count(*)::text as _rows, ${list(values)} from ${relation} as staged
    group by ${list(parts)} having count(*) > 1 or not bool_and(${hasKey("staged", key)}) limit 1`;
  const [[rows, ...found] = []] = await withBulkSettings(tx, () => selectValues(tx, query));
  return rows ? { key: found, rows: Number(rows) } : undefined;
}
