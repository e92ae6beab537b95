import { eq } from "drizzle-orm";
import { type Db, db, type Transaction } from "@/db/connection";
import { importSettings } from "@/db/schema/imports";
import { asRefusal } from "@/lib/base/errors/database";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import { findDuplicateAfterChange, findDuplicateOf } from "@/lib/datastore/write";
import type { DatasetView } from "@/lib/model/access/view";
import { type Field, isDerived } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";

// Keeps editors from giving two records the same key. The next import by key would be refused for
// it, long after the edit was made.

/**
 * The key's fields. Empty if the dataset has no key, or if a part of it is removed or hidden from
 * the actor.
 */
async function keyOf(on: Db, { dataset, fields }: DatasetView): Promise<Field[]> {
  const [{ key } = { key: [] }] = await on
    .select({ key: importSettings.key })
    .from(importSettings)
    .where(eq(importSettings.datasetId, dataset.id));
  const found = key.flatMap(
    (id) => fields.find((each) => each.id === id && !isDerived(each)) ?? [],
  );
  return found.length === key.length ? found : [];
}

const namesOf = (key: Field[]) => key.map(({ identifier }) => identifier).join(", ");

/**
 * Refuses a change that gave a record the key of another, and names the other if the actor sees it.
 * Call it after the change has finished: it then holds the lock on the dataset's row, so of two
 * concurrent changes the second sees the first.
 */
export async function requireUniqueKeys(
  tx: Transaction,
  view: DatasetView,
  changeId: number,
): Promise<void> {
  const key = await keyOf(tx, view);
  const twin = key.length > 0 && (await findDuplicateAfterChange(tx, view.dataset, key, changeId));
  if (!twin) return;
  const fields = namesOf(key);
  const marked = Object.fromEntries(
    key
      .slice(0, 1)
      .map(({ identifier }): [string, Problem] => [identifier, { code: "key_not_unique" }]),
  );
  if (!view.statuses.includes(twin.status)) {
    throw new Refusal("invalid", "key_taken_unseen", { fields }, marked);
  }
  const params = { fields, dataset: view.dataset.identifier, record: String(twin.id) };
  throw new Refusal("invalid", "key_taken", params, marked);
}

/**
 * Finds another record with this record's key, among those that the actor sees and that are not
 * deleted. A timeout is ignored, because the record is already stored and its write must not seem
 * to have failed.
 */
export async function sharedKey(
  view: DatasetView,
  { id, status }: DataRecord,
): Promise<{ recordId: number; problem: Problem } | undefined> {
  const key = status === "deleted" ? [] : await keyOf(db(), view);
  if (key.length === 0) return undefined;
  const statuses = view.statuses.filter((each) => each !== "deleted" && each !== "loaded");
  const look = (tx: Transaction) => findDuplicateOf(tx, view.dataset, key, id, statuses);
  const twin = await readInSnapshot([view], look).catch((error) => {
    if (!asRefusal(error)) throw error;
  });
  if (!twin) return undefined;
  const params = { fields: namesOf(key), record: String(twin.id) };
  return { recordId: twin.id, problem: { code: "key_shared", params } };
}
