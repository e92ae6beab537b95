import type { Transaction } from "@/db/connection";
import { repeatsKey } from "@/lib/datastore/write";
import { changeRecords } from "@/lib/records/write/change";
import { NO_MERGE } from "../keyed/counts";
import { plannedKey } from "../keyed/key";
import { KeyedConverter } from "../keyed/keyed-converter";
import { type MergeOptions, mergeStaged } from "../keyed/merge";
import { rememberKey } from "../keyed/saved-key";
import { stagedFields, stageFile } from "../keyed/stage-file";
import type { Analysis } from "../read/analysis";
import type { Table } from "../read/table";
import { Converter } from "./convert";
import type { Destination } from "./destination";
import { FilePass } from "./file-pass";
import type { ImportOptions, ImportResult } from "./import-file";

interface Run extends Destination {
  tx: Transaction;
  batchId: number;
  table: Table;
  analysis: Analysis;
  options: ImportOptions &
    Pick<MergeOptions, "onPaired"> & {
      /** Do not save the import's key as the dataset's key, even if it has none. */
      keepSettings?: boolean;
    };
}

type Stored = Omit<ImportResult, "id" | "key">;

function outcome({ converter, warnings }: FilePass, done: Partial<Stored>): Stored {
  const { rejected, badValues } = converter;
  const all = [...warnings, ...(done.warnings ?? [])];
  return { ...NO_MERGE, ...done, rejected, warnings: all, badValues };
}

/**
 * Thrown to roll back an optimistic import that turned out to have repeated keys. It is then run
 * again with staging.
 */
export class NeedsStaging extends Error {}

async function append(run: Run, converter: Converter): Promise<Stored> {
  const { tx, locked, batchId, options } = run;
  const pass = new FilePass(run.table, converter, run, options);
  const status = options.publish ? "published" : "new";
  const created = await changeRecords(tx, locked, (change) => change.append(pass.rows(), status), {
    batchId,
    fresh: run.created,
  });
  return outcome(pass, { created });
}

/**
 * Adds the rows, or merges them by key. With `optimistic`, a new dataset's rows are appended
 * without staging and their keys are checked afterwards, which may throw `NeedsStaging`.
 */
export async function storeRows(
  run: Run,
  optimistic: boolean,
): Promise<Stored & { key: string[] }> {
  const { tx, locked, table, plan, batchId, options } = run;
  const { dataset, fields } = locked.description;
  const identifiersOf = (some: typeof fields) => some.map(({ identifier }) => identifier);
  const seen = fields.filter(({ id }) => locked.view.fields.some((field) => field.id === id));
  const key = plannedKey(seen, options.key ?? [], plan);
  if (key.length === 0) {
    return { ...(await append(run, new Converter(table, plan, identifiersOf(fields)))), key: [] };
  }
  let stored: Stored;
  // A new dataset has no records to match, so staging can be skipped. A complete analysis means a
  // small file or a second attempt, and those are staged so as not to risk another rollback.
  if (run.created && optimistic && !run.analysis.complete) {
    stored = await append(run, new KeyedConverter(table, plan, key, identifiersOf(fields)));
    if (await repeatsKey(tx, dataset, key)) throw new NeedsStaging();
  } else {
    const mapped = stagedFields(fields, plan);
    const converter = new KeyedConverter(table, plan, key, identifiersOf(mapped));
    const pass = new FilePass(table, converter, run, options);
    const staged = await stageFile(tx, { fields: mapped, key }, pass);
    await options.beforeMerge?.({ tx, locked, staged, key, pass });
    const merged = await changeRecords(
      tx,
      locked,
      (change) => mergeStaged(change, batchId, staged, { ...options, key }),
      { batchId, fresh: run.created },
    );
    stored = outcome(pass, merged);
  }
  if (!options.keepSettings) await rememberKey(tx, locked.view, key, run.created);
  return { ...stored, key: identifiersOf(key) };
}
