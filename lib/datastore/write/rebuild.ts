// Rebuilds a dataset's table by copying its records into a draft table, and then swapping the two.

import { eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import type { Dataset, Description, Field } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { defineFunctions, deriverOf } from "../derive/evaluate";
import { adjustCounts, noCounts } from "../schema/counts";
import {
  addColumns,
  analyzeTable,
  createIndexes,
  createTable,
  dropIndexes,
  dropTable,
  renameTable,
} from "../schema/ddl";
import { type LockOptions, lockTable } from "../schema/locks";
import { indexAllRecords } from "../search/word-lists/write";
import { column, columnName, list, objectName, table } from "../sql/names";
import { selectValues } from "../sql/run";
import { scanTable, storedColumns } from "../sql/scan";
import { CopyIn } from "./copy-in";

export interface RebuildOptions extends LockOptions {
  /** Turns the values of a field that changes its type, a chunk of records at a time. */
  conversion?: {
    field: Field;
    convert(values: { recordId: number; value: Value }[]): Promise<Value[]>;
  };
  /** Told how many records are done. */
  onProgress?(done: number): void;
}

async function copyRecords(
  tx: Transaction,
  description: Description,
  draft: Dataset,
  { conversion, onProgress, signal }: RebuildOptions,
): Promise<void> {
  const { dataset, fields } = description;
  const valueNames = fields.map((field) => columnName(field.identifier));
  const others = new Set([...valueNames, "_record_id", "_status", "_words"]);
  const draftNames = [...(await storedColumns(tx, draft)).keys()];
  const metadata = ["_status", ...draftNames.filter((name) => !others.has(name))];
  const names = ["_record_id", ...metadata, "_words"].map((name) => sql`${sql.identifier(name)}`);
  // Frozen rows are seen even by a reader whose snapshot is older than the new table.
  const copy = sql`copy ${table(draft)} (${list([...names, ...fields.map(column)])})
    from stdin (freeze)`;
  const firstValue = metadata.length + 1;
  const converted = fields.findIndex((field) => field.id === conversion?.field.id);
  const derive = await deriverOf(tx, description);
  const lines = new CopyIn(tx, fields, copy);
  const counts = noCounts();
  let done = 0;
  for await (const rows of scanTable(tx, dataset, [...metadata, ...valueNames])) {
    signal?.throwIfAborted();
    const stored = rows.map((row) => row.splice(firstValue));
    if (conversion) {
      const results = await conversion.convert(
        rows.map(([id], at) => ({ recordId: Number(id), value: stored[at]?.[converted] ?? null })),
      );
      for (const [at, values] of stored.entries()) values[converted] = results[at] ?? null;
    }
    for (const [at, values] of (derive ? await derive(stored) : stored).entries()) {
      const row = rows[at] ?? [];
      counts[row[1] as Status]++;
      if (lines.addCells(row).addWords(values).addCells(values).endLine()) await lines.send();
    }
    await lines.sent();
    done += rows.length;
    onProgress?.(done);
  }
  await lines.send();
  await lines.sent();
  await adjustCounts(tx, dataset, counts);
  const sequence = `datastore."of_${draft.id}_record_id"`;
  await tx.execute(sql`select setval(${sequence}::text::regclass, last_value, is_called)
    from datastore.${objectName(dataset, "record_id")}`);
}

/** Gives the draft, its indexes and its sequence the dataset's names. */
async function promote(tx: Transaction, draft: Dataset, dataset: Dataset): Promise<void> {
  await renameTable(tx, draft, dataset);
  const prefix = `of_${draft.id}_`;
  const parts = await selectValues(
    tx,
    sql`select relname::text from pg_class
      where relnamespace = 'datastore'::regnamespace and starts_with(relname, ${prefix})`,
  );
  for (const part of parts.map(([name]) => String(name).slice(prefix.length))) {
    await tx.execute(
      sql`alter table datastore.${objectName(draft, part)} rename to ${objectName(dataset, part)}`,
    );
  }
}

/**
 * Makes a dataset's table, indexes and functions anew from its description. Records that are there
 * are carried over, and their derived values, words and counts worked out again; without a table it
 * makes an empty one. The caller keeps writers out. Readers have the old table until the very end.
 */
export async function rebuildTable(
  tx: Transaction,
  description: Description,
  options: RebuildOptions = {},
): Promise<void> {
  const { dataset, fields } = description;
  // No dataset has such an id or identifier, so the draft's names are free.
  const draft = { ...dataset, id: -dataset.id, identifier: `_draft_${dataset.id}` };
  const exists = (await storedColumns(tx, dataset)).size > 0;
  await defineFunctions(tx, description);
  await tx.delete(recordCounts).where(eq(recordCounts.datasetId, dataset.id));
  await createTable(tx, draft);
  await dropIndexes(tx, draft);
  await addColumns(tx, draft, fields);
  if (exists) await copyRecords(tx, description, draft, options);
  await createIndexes(tx, draft);
  await analyzeTable(tx, draft);
  await indexAllRecords(tx, dataset, draft);
  if (exists) {
    await lockTable(tx, dataset, options);
    await dropTable(tx, dataset);
  }
  await promote(tx, draft, dataset);
}
