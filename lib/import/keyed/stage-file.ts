// Copies a file's rows into a temporary table ("staging" them), so that SQL can match them with the
// dataset's records by key.

import type { Transaction } from "@/db/connection";
import {
  rejectLines,
  repeatedLines,
  type Staged,
  type StagedRow,
  stageRows,
} from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import type { Field } from "@/lib/model/dataset";
import type { ImportPlan } from "../mapping/plan";
import type { FilePass } from "../run/file-pass";
import type { KeyedConverter } from "./keyed-converter";

/** A whole file that is staged, and of which nothing is written yet. */
export interface StagedFile {
  tx: Transaction;
  locked: LockedDataset;
  staged: Staged;
  key: readonly Field[];
  pass: FilePass;
}

/** The fields that the file has columns for. The others keep their values. */
export function stagedFields(fields: readonly Field[], { columns }: ImportPlan): Field[] {
  return fields.filter(({ identifier }) => columns.some(({ field }) => field === identifier));
}

/**
 * Stages a file's rows. Rows that share a key are all rejected, since nothing says which is right.
 */
export async function stageFile(
  tx: Transaction,
  { fields, key }: { fields: readonly Field[]; key: readonly Field[] },
  pass: FilePass<KeyedConverter>,
): Promise<Staged> {
  const { converter, table } = pass;
  async function* chunks(): AsyncGenerator<StagedRow[]> {
    for await (const { records, rows, rejected } of pass.chunks()) {
      const bad = new Set(rejected.map(({ line }) => line));
      let taken = 0;
      yield records.map((record) =>
        bad.has(record.line)
          ? { line: record.line, rejected: true, values: converter.salvage(record, table.width) }
          : { line: record.line, rejected: false, values: rows[taken++] ?? [] },
      );
    }
  }
  const staged = await stageRows(tx, fields, chunks());
  const repeated = await repeatedLines(tx, staged, key);
  if (repeated.size > 0) {
    converter.repeated = repeated;
    await pass.rejectAgain(({ line }) => repeated.has(line));
    await rejectLines(tx, [...repeated.keys()]);
  }
  pass.requireValid();
  return staged;
}
