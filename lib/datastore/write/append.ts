import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Description } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { deriverOf } from "../derive/evaluate";
import { column, list, table } from "../sql/names";
import { statement } from "../sql/run";
import { CopyIn } from "./copy-in";

/** Who made a change and when. It is stored in each row that the change writes. */
export interface Stamp {
  changeId: number;
  userId: number | null;
  batchId: number | null;
  /** ISO 8601. */
  at: string;
}

/**
 * Rows in chunks. A row has a value for each field of the description, in their order.
 * Whatever stands in the place of a derived field is replaced by its result.
 */
export type RowChunks = AsyncIterable<Value[][]> | Iterable<Value[][]>;

function metadata({ changeId, userId, batchId, at }: Stamp, status: Status) {
  const published = status === "published";
  return {
    _status: status,
    _change_id: changeId,
    _public_change_id: published ? changeId : null,
    _public_updated_at: published ? at : null,
    _batch_id: batchId,
    _created_by: userId,
    _updated_by: userId,
  };
}

/**
 * Streams rows into COPY and returns how many. PostgreSQL stores one piece while the next is being
 * prepared, so whatever yields the chunks must not use the transaction meanwhile.
 */
export async function appendRows(
  tx: Transaction,
  description: Description,
  chunks: RowChunks,
  status: Status,
  stamp: Stamp,
): Promise<number> {
  const { dataset, fields } = description;
  const derive = await deriverOf(tx, description);
  const shared = metadata(stamp, status);
  const names = [...Object.keys(shared), "_words"].map((name) => sql.raw(name));
  const copy = sql`copy ${table(dataset)} (${list([...names, ...fields.map(column)])}) from stdin`;
  const sharedCells = Object.values(shared).map((value) => value?.toString() ?? null);
  const lines = new CopyIn(tx, fields, copy);
  let count = 0;
  try {
    for await (const rows of chunks) {
      if (derive) await lines.sent();
      for (const row of derive ? await derive(rows) : rows) {
        lines.addCells(sharedCells).addWords(row).addCells(row, fields.length);
        if (lines.endLine()) await lines.send();
      }
      count += rows.length;
    }
    await lines.send();
  } finally {
    await lines.sent();
  }
  return count;
}

/** The id of the row that this transaction appended last. */
export async function lastAppendedId(tx: Transaction, { dataset }: Description): Promise<number> {
  const sequence = `datastore.of_${dataset.id}_record_id`;
  const [row] = await statement(tx, sql`select currval(${sequence}::text::regclass) as id`);
  return Number(row?.id);
}
