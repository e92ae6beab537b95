import type { Transaction } from "@/db/connection";
import type { Dataset } from "@/lib/model/dataset";
import { dropFunctions } from "../derive/evaluate";
import { dropTable } from "../schema/ddl";
import { type LockOptions, lockTable } from "../schema/locks";
import { dropWordLists } from "../search/word-lists/write";

/** Removes all that the datastore holds of a dataset: its table, word lists and SQL functions. */
export async function dropStorage(
  tx: Transaction,
  dataset: Dataset,
  lock?: LockOptions,
): Promise<void> {
  await dropFunctions(tx, dataset);
  await lockTable(tx, dataset, lock);
  await dropWordLists(tx, dataset);
  await dropTable(tx, dataset);
}
