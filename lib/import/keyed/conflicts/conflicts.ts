// Lists a dataset's import conflicts. A conflict is a value or status from a file that was not
// written, because an editor had corrected or locked the record.

import { and, count, eq, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { batches, importSettings } from "@/db/schema/imports";
import { readRecords, recordStillDiffers } from "@/lib/datastore/read";
import { readInSnapshot } from "@/lib/datastore/snapshot";
import type { StoredRow } from "@/lib/datastore/write";
import { can, type DatasetRight, requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { asStoredNow, same } from "../corrections";
import { savedKeyOf } from "../saved-key";
import { inConflict, LATEST_IMPORT, type StoredConflict } from "./store";

const CONFLICTS_ON_A_PAGE = 50;

export interface Conflict {
  id: number;
  record: DataRecord;
  /** Null if the conflict is about the record's status. */
  field: Field | null;
  /** What the record has now. */
  ours: Value;
  theirs: Value;
  reason: "corrected" | "locked";
  /** The latest import that had this value. */
  batch: { id: number; fileName: string };
}

export const SETTLER_RIGHTS: readonly DatasetRight[] = ["edit_record", "view_hidden_records"];

export function maySettle(view: DatasetView): boolean {
  return SETTLER_RIGHTS.every((right) => can(view, right));
}

export function requireSettler(view: DatasetView): void {
  for (const right of SETTLER_RIGHTS) requireRight(view, right);
}

/**
 * The open conflicts that the view may see. One whose record now agrees with the file, or is
 * deleted, is filtered out but not closed, so it reappears if the record changes back.
 */
export function openConflictsIn(view: DatasetView): SQL | undefined {
  const { datasetId, state } = importConflicts;
  return and(eq(datasetId, view.dataset.id), eq(state, "open"), recordStillDiffers(view));
}

/** The test of `openConflictsIn`, in memory, for a record that was read with these fields. */
export function isOpen(
  fields: readonly Field[],
  row: StoredRow,
  conflict: StoredConflict,
): boolean {
  if (conflict.state !== "open" || row.status === "deleted") return false;
  const field = fields.find(({ id }) => id === conflict.fieldId);
  if (!field) return row.status !== conflict.fileValue;
  return !same(field, row.values[fields.indexOf(field)] ?? null, conflict.fileValue);
}

/** Zero for an actor who may not settle conflicts. */
export async function countConflicts(view: DatasetView): Promise<number> {
  if (!maySettle(view)) return 0;
  // Every page of a dataset calls this, and most datasets have no conflicts. This quick check
  // spares them a lock on the dataset's table.
  const any = await db().execute(sql`${inConflict(view.dataset)} limit 1`);
  if (any.length === 0) return 0;
  const [row] = await readInSnapshot([view], (tx) =>
    tx.select({ total: count() }).from(importConflicts).where(openConflictsIn(view)).execute(),
  );
  return row?.total ?? 0;
}

export interface ConflictsPage {
  conflicts: Conflict[];
  total: number;
  /** The page shown. It is the last one if the requested page no longer exists. */
  page: number;
  pages: number;
  /** The identifiers of the fields by which to name a record. */
  key: string[];
}

/** One page of open conflicts, ordered by record. */
export async function listConflicts(view: DatasetView, asked = 1): Promise<ConflictsPage> {
  requireSettler(view);
  const total = await countConflicts(view);
  const pages = Math.ceil(total / CONFLICTS_ON_A_PAGE);
  const page = Math.max(1, Math.min(asked, pages));
  return readInSnapshot([view], async (tx) => {
    const rows = await tx
      .select({ stored: importConflicts, batch: { id: batches.id, fileName: batches.fileName } })
      .from(importConflicts)
      .innerJoin(batches, eq(batches.id, LATEST_IMPORT))
      .where(openConflictsIn(view))
      .orderBy(importConflicts.recordId, importConflicts.id)
      .limit(CONFLICTS_ON_A_PAGE)
      .offset((page - 1) * CONFLICTS_ON_A_PAGE);
    const ids = [...new Set(rows.map(({ stored }) => stored.recordId))];
    const records = await readRecords(tx, view, ids);
    const conflicts = rows.flatMap(({ stored, batch }): Conflict | [] => {
      const { id, recordId, fieldId, fileValue, correctionId } = stored;
      const record = records.find((each) => each.id === recordId);
      if (!record) return [];
      const field = view.fields.find((each) => each.id === fieldId) ?? null;
      const ours = field ? (record.values[field.identifier] ?? null) : record.status;
      const theirs = (field && asStoredNow(field, fileValue)) ?? fileValue;
      const reason = correctionId === null ? "locked" : "corrected";
      return { id, record, field, ours, theirs, reason, batch };
    });
    const [settings = {}] = await tx
      .select()
      .from(importSettings)
      .where(eq(importSettings.datasetId, view.dataset.id));
    return { conflicts, total, page, pages, key: savedKeyOf(view, settings).key };
  });
}
