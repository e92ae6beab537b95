import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Description } from "@/lib/dictionary/types";
import type { Status } from "@/lib/records/types";
import type { Value } from "@/lib/values/types";
import { deriverOf } from "./derive/evaluate";
import { column, list, table } from "./names";
import { recordWords } from "./record-words";
import { statement } from "./run";
import { Vocabulary } from "./vocabulary";

/** Marks the rows that one change writes. */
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

/** Enough to hide the cost of a statement, little enough to keep memory flat. */
const COPY_LENGTH = 1_000_000;

const NEEDS_ESCAPE = /[\\\t\n\r]/;
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

export function copyText(value: Value | number | undefined): string {
  if (value === null || value === undefined) return "\\N";
  const text = String(value);
  return NEEDS_ESCAPE.test(text)
    ? text.replace(/[\\\t\n\r]/g, (mark) => ESCAPES[mark] ?? "")
    : text;
}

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
  const lineStart = Object.values(shared).map(copyText).join("\t");
  const vocabulary = new Vocabulary();

  let storing = Promise.resolve();
  async function store(lines: string): Promise<void> {
    const bytes = Buffer.from(lines);
    await storing;
    await vocabulary.save(tx, dataset);
    storing = pipeline(Readable.from([bytes]), await statement(tx, copy).writable());
    // A failure is met at the next await; until then it must not count as unhandled.
    storing.catch(() => {});
  }

  let count = 0;
  let lines = "";
  try {
    for await (const rows of chunks) {
      if (derive) await storing;
      for (const row of derive ? await derive(rows) : rows) {
        lines += `${lineStart}\t${recordWords(fields, row, vocabulary)}`;
        for (let index = 0; index < fields.length; index++) lines += `\t${copyText(row[index])}`;
        lines += "\n";
        if (lines.length < COPY_LENGTH) continue;
        await store(lines);
        lines = "";
      }
      count += rows.length;
    }
    if (lines) await store(lines);
  } finally {
    await storing;
  }
  return count;
}

/** The id of the row that this transaction appended last. */
export async function lastAppendedId(tx: Transaction, { dataset }: Description): Promise<number> {
  const sequence = `datastore.of_${dataset.id}_record_id`;
  const [row] = await statement(tx, sql`select currval(${sequence}::text::regclass) as id`);
  return Number(row?.id);
}
