import { and, eq, isNull, type SQL } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import type { comments, favourites } from "@/db/schema/community";
import { IS_ACTIVE } from "@/lib/accounts/actors";
import { requireUser } from "@/lib/accounts/guards";
import { Refusal } from "@/lib/base/errors/refusal";
import { lockVisibleRecord, readRecords, visibleIds } from "@/lib/datastore/read";
import { detectStaleView, readInSnapshot } from "@/lib/datastore/snapshot";
import { IN_A_REQUEST, lockDataset } from "@/lib/dictionary/lock";
import { listViews } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { recordNotFound } from "@/lib/records/read/get";
import type { PlaceInput } from "./schemas";

/** What a comment or a favourite is about, as one actor sees it: a dataset or one of its records. */
export interface Place {
  view: DatasetView;
  record?: DataRecord;
}

/** A place as it is stored. */
export interface PlaceKey {
  datasetId: number;
  recordId: number | null;
}

export function keyOf({ view, record }: Place): PlaceKey {
  return { datasetId: view.dataset.id, recordId: record?.id ?? null };
}

export function isAt(table: typeof comments | typeof favourites, key: PlaceKey): SQL | undefined {
  return and(
    eq(table.datasetId, key.datasetId),
    key.recordId === null ? isNull(table.recordId) : eq(table.recordId, key.recordId),
  );
}

/**
 * Runs a user's write in a transaction that locks their row. So one user's writes run one at a
 * time, and none can commit after their account is closed.
 */
export function asUser<Result>(
  actor: Actor,
  work: (tx: Transaction, userId: number) => Promise<Result>,
): Promise<Result> {
  const userId = requireUser(actor);
  return transaction(async (tx) => {
    const isSelf = and(eq(users.id, userId), IS_ACTIVE);
    const [self] = await tx.select({ id: users.id }).from(users).where(isSelf).for("no key update");
    if (!self) throw new Refusal("unauthenticated", "sign_in_required");
    return work(tx, userId);
  });
}

/**
 * Refuses a place that the actor does not see, and locks it against being destroyed until the
 * transaction ends.
 */
export async function holdPlace(
  tx: Transaction,
  actor: Actor,
  { dataset, record }: PlaceInput,
): Promise<PlaceKey & { view: DatasetView }> {
  const { view } = await lockDataset(tx, actor, dataset, "records", IN_A_REQUEST);
  if (record && !(await lockVisibleRecord(tx, view, record))) throw recordNotFound(view, record);
  return { view, datasetId: view.dataset.id, recordId: record ?? null };
}

/** Each dataset that the actor sees among these keys, with the ids of its records among them. */
async function byDataset(actor: Actor, keys: PlaceKey[]): Promise<[DatasetView, number[]][]> {
  const ids = new Map<number, Set<number>>();
  for (const { datasetId, recordId } of keys) {
    const ofDataset = ids.get(datasetId) ?? new Set();
    ids.set(datasetId, recordId === null ? ofDataset : ofDataset.add(recordId));
  }
  const views = ids.size > 0 ? await listViews(actor) : [];
  return views.flatMap((view): [DatasetView, number[]][] => {
    const ofDataset = ids.get(view.dataset.id);
    return ofDataset ? [[view, [...ofDataset]]] : [];
  });
}

const nameOf = (datasetId: number, recordId: number | null) => `${datasetId} ${recordId}`;

/** Those of the rows whose place the actor sees. It reads no values, so the rows may be many. */
export async function onlyVisible<Row extends PlaceKey>(actor: Actor, rows: Row[]): Promise<Row[]> {
  const seen = new Set<string>();
  for (const [view, ids] of await byDataset(actor, rows)) {
    const found = ids.length > 0 ? await detectStaleView([view], visibleIds(db(), view, ids)) : [];
    for (const id of [null, ...found]) seen.add(nameOf(view.dataset.id, id));
  }
  return rows.filter(({ datasetId, recordId }) => seen.has(nameOf(datasetId, recordId)));
}

/** Gives the place of each of these keys, or undefined where the actor does not see it. */
export async function readPlaces(
  actor: Actor,
  keys: PlaceKey[],
): Promise<(key: PlaceKey) => Place | undefined> {
  const places = new Map<string, Place>();
  for (const [view, ids] of await byDataset(actor, keys)) {
    const records =
      ids.length > 0 ? await readInSnapshot([view], (tx) => readRecords(tx, view, ids)) : [];
    for (const record of [undefined, ...records]) {
      places.set(nameOf(view.dataset.id, record?.id ?? null), { view, record });
    }
  }
  return ({ datasetId, recordId }) => places.get(nameOf(datasetId, recordId));
}
