// A record's history as an actor may see it: every change for reviewers, and for everyone else only
// when it was published and corrected.

import { inArray } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { batches } from "@/db/schema/imports";
import type { Differences } from "@/db/schema/records";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { readRecords } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import type { DatasetView } from "@/lib/model/access/view";
import type { Curation, DataRecord } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { isRecordId, recordNotFound } from "../read/get";
import { type LoggedChange, netDifferences, readLog } from "./log";

const PUBLIC_METADATA = ["_quality", "_validity_date"];
const ALL_METADATA = ["_status", "_locked", ...PUBLIC_METADATA];

/** Stands for a record's creation where the id of a change is expected. */
export const CREATION = 0;

export interface Difference {
  /** A field's identifier, or the name of metadata such as `_status`. */
  name: string;
  before: Value;
  after: Value;
}

export interface HistoryEntry {
  /**
   * Holders of `view_hidden_records` get `created` and `changed`. Everybody else gets the other
   * two.
   */
  event: "created" | "changed" | "published" | "corrected";
  /** ISO 8601, in UTC. */
  at: string;
  differences: Difference[];
  curation?: {
    changeId: number;
    /** Null for a `datacamp` command. */
    user: Author | null;
    batch: { id: number; fileName: string } | null;
    /** The change took back what that batch had done. */
    undo: boolean;
  };
}

function visible(view: DatasetView, metadata: string[], differences: Differences): Difference[] {
  const named = (key: string, name: string): Difference[] => {
    const pair = differences[key];
    return pair ? [{ name, before: pair[0], after: pair[1] }] : [];
  };
  return [
    ...metadata.flatMap((name) => named(name, name)),
    ...view.fields.flatMap((field) => named(String(field.id), field.identifier)),
  ];
}

/**
 * The history for visitors, which compares only published states. Changes made during a suspension
 * appear as one correction when it ends.
 */
function publicHistory(view: DatasetView, record: DataRecord, log: LoggedChange[]): HistoryEntry[] {
  const firstMove = log.find(({ differences }) => differences._status)?.differences._status;
  let live = (firstMove?.[0] ?? record.status) === "published";
  const entries: HistoryEntry[] = [];
  if (live) entries.push({ event: "published", at: record.createdAt, differences: [] });
  let unseen: LoggedChange[] = [];
  for (const change of log) {
    unseen.push(change);
    if (change.differences._status) live = change.differences._status[1] === "published";
    if (!live) continue;
    const at = change.at.toISOString();
    const differences = visible(view, PUBLIC_METADATA, netDifferences(unseen));
    unseen = [];
    if (entries.length === 0) {
      entries.push({ event: "published", at, differences: [] });
    } else if (differences.length > 0) {
      const shown = view.dataset.publicHistory ? differences : [];
      entries.push({ event: "corrected", at, differences: shown });
    }
  }
  return entries;
}

async function fullHistory(
  db: Db,
  view: DatasetView,
  { createdAt, createdBy, batchId }: Curation & { createdAt: string },
  log: LoggedChange[],
): Promise<HistoryEntry[]> {
  const creation = { id: CREATION, at: new Date(createdAt), userId: createdBy, batchId };
  const all: LoggedChange[] = [{ ...creation, undo: false, differences: {} }, ...log];
  const idsOf = (key: "userId" | "batchId") => [...new Set(all.flatMap((each) => each[key] ?? []))];
  const authors = await db
    .select({ id: users.id, author: AUTHOR })
    .from(users)
    .where(inArray(users.id, idsOf("userId")));
  const imports = await db
    .select({ id: batches.id, fileName: batches.fileName })
    .from(batches)
    .where(inArray(batches.id, idsOf("batchId")));
  return all
    .map<HistoryEntry>((change) => ({
      event: change.id === CREATION ? "created" : "changed",
      at: change.at.toISOString(),
      differences: visible(view, ALL_METADATA, change.differences),
      curation: {
        changeId: change.id,
        user: authors.find(({ id }) => id === change.userId)?.author ?? null,
        batch: imports.find(({ id }) => id === change.batchId) ?? null,
        undo: change.undo,
      },
    }))
    .filter(({ event, differences }) => event === "created" || differences.length > 0);
}

/** What the actor may know of a record's past, oldest first. */
export function getHistory(view: DatasetView, id: string | number): Promise<HistoryEntry[]> {
  return readInSnapshot([view], async (tx) => {
    const [record] = isRecordId(id) ? await readRecords(tx, view, [Number(id)]) : [];
    if (!record) throw recordNotFound(view, id);
    const log = await readLog(tx, view.dataset, record.id);
    const { curation, createdAt } = record;
    return curation
      ? fullHistory(tx, view, { ...curation, createdAt }, log)
      : publicHistory(view, record, log);
  });
}
