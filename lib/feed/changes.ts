// The changes feed, from which a program keeps a copy ("mirror") of a dataset's published records
// up to date.

import type { Transaction } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import { lastRevision, readFeed, readRecords } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import { loadDescription } from "@/lib/dictionary/reading/descriptions";
import { datasetNotFound, getView } from "@/lib/dictionary/reading/views";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { admittedView, type DatasetView, viewOf } from "@/lib/model/access/view";
import type { Description } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import { decodeFeedCursor, encodeFeedCursor, type FeedCursor, structureOf } from "./cursor";

const PAST_EVERY_RECORD = Number.MAX_SAFE_INTEGER;

export interface ChangesPage {
  /**
   * Always a visitor's view, whoever asks, because the feed does not track changes of hidden
   * fields.
   */
  view: DatasetView;
  /** The mirror must be emptied first, and this is the first page of all the published records. */
  reset: boolean;
  published: DataRecord[];
  withdrawn: number[];
  hasMore: boolean;
  /** Never null. On the last page it is the cursor to poll with later. */
  nextCursor: string;
}

async function readPage(
  tx: Transaction,
  description: Description,
  given: FeedCursor | undefined,
  limit: number,
): Promise<ChangesPage> {
  const view = admittedView(VISITOR, description);
  const structure = structureOf(description);
  const head = await lastRevision(tx, view);
  const resumes =
    given?.structure === structure &&
    (await lastRevision(tx, view, given.revision)).at === given.at &&
    given.revision <= head.revision;
  const { began, ...after } = resumes ? given : { revision: 0, recordId: 0, began: head.revision };

  const found = await readFeed(tx, view, after, { began, limit: limit + 1 });
  const entries = found.slice(0, limit);
  const last = found.length > limit ? entries.at(-1) : undefined;
  const next = last
    ? { ...(await lastRevision(tx, view, last.revision)), recordId: last.recordId, began }
    : { ...head, recordId: PAST_EVERY_RECORD, began: 0 };
  const ids = (published: boolean) =>
    entries.filter((entry) => entry.published === published).map((entry) => entry.recordId);
  return {
    view,
    reset: !resumes,
    published: await readRecords(tx, view, ids(true)),
    withdrawn: ids(false),
    hasMore: last !== undefined,
    nextCursor: encodeFeedCursor({ structure, ...next }),
  };
}

/**
 * The next changes for a mirror at the cursor `since`. Without a cursor it starts with all
 * published records.
 */
export async function readChanges(
  actor: Actor,
  identifier: string,
  { since, limit = LIMITS.recordsInReply }: { since?: string; limit?: number } = {},
): Promise<ChangesPage> {
  const given = since === undefined ? undefined : decodeFeedCursor(since);
  return readInSnapshot([await getView(actor, identifier)], async (tx) => {
    const description = await loadDescription(tx, identifier);
    if (!description || !viewOf(actor, description)) throw datasetNotFound(identifier);
    return readPage(tx, description, given, limit);
  });
}
