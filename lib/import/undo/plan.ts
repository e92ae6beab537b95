import type { Transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { readRows, type StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import { can, requireRight } from "@/lib/model/access/actor";
import { readLogs } from "@/lib/records/history/log";
import type { Edit } from "@/lib/records/write/derived-values";
import { isLockedFor } from "@/lib/records/write/one-record";
import { isOpen, maySettle } from "../keyed/conflicts/conflicts";
import { readConflicts, type StoredConflict } from "../keyed/conflicts/store";
import { conflictsAfterUndo } from "../keyed/conflicts/undo";
import { withoutUndone } from "../keyed/corrections";
import type { RecordWithHistory } from "../keyed/decide";
import { earlierState, isEdit } from "../keyed/restore";
import type { UndoPreview } from "./counts";

const LISTED_IDS = 100;

/** The writes that undo an import in some of its records. */
export interface UndoStep {
  removals: StoredRow[];
  edits: Edit[];
  droppedConflicts: StoredConflict[];
  changedConflicts: StoredConflict[];
}

export function withdrawalRefused(): Refusal {
  return new Refusal("forbidden", "undo_would_withdraw");
}

/**
 * Works out and counts what undoing an import does, and refuses what the actor has no right to.
 * It writes nothing: the dialog shows its counts, and the undo stores its steps.
 */
export class UndoPlan {
  readonly counts: UndoPreview = {
    ...{ removed: 0, withdrawn: 0, restored: 0, kept: 0, keptIds: [] },
    ...{ conflictsClosed: 0, conflictsReopened: 0, settlements: 0 },
  };

  constructor(
    private readonly tx: Transaction,
    private readonly locked: LockedDataset,
    private readonly batchId: number,
  ) {}

  /**
   * Plans the undo of some of the import's records. They come in the order of their ids, without
   * values.
   */
  async step(rows: readonly StoredRow[]): Promise<UndoStep> {
    const step: UndoStep = { removals: [], edits: [], droppedConflicts: [], changedConflicts: [] };
    for (const record of await this.loadHistories(rows)) {
      const { row } = record;
      const added = row.batchId === this.batchId;
      const fate = added ? this.planAdded(record, step) : this.planChanged(record, step);
      if (fate === "kept" && this.counts.kept++ < LISTED_IDS) this.counts.keptIds.push(row.id);
      this.planConflicts(record, fate, step);
    }
    return step;
  }

  /**
   * Loads the records' logs and conflicts. A record that the import added and that has no conflicts
   * is loaded without its values and its changes of status, which its undo does not need.
   */
  private async loadHistories(rows: readonly StoredRow[]): Promise<RecordWithHistory[]> {
    const { tx, batchId } = this;
    const { description } = this.locked;
    const { dataset } = description;
    const idsOf = (some: readonly StoredRow[]) => some.map(({ id }) => id);
    const conflicts = await readConflicts(tx, dataset, idsOf(rows), { ended: true });
    const isPlain = (row: StoredRow) => row.batchId === batchId && !conflicts.has(row.id);
    const others = idsOf(rows.filter((row) => !isPlain(row)));
    const whole = new Map((await readRows(tx, description, others)).map((row) => [row.id, row]));
    const logs = new Map([
      ...(await readLogs(tx, dataset, idsOf(rows.filter(isPlain)), { edits: true })),
      ...(await readLogs(tx, dataset, others)),
    ]);
    return rows.map((row) => ({
      row: whole.get(row.id) ?? row,
      log: withoutUndone(logs.get(row.id) ?? []),
      conflicts: conflicts.get(row.id) ?? [],
    }));
  }

  private planAdded({ row, log }: RecordWithHistory, step: UndoStep): "kept" | "removed" {
    if (log.some((change) => change.batchId !== this.batchId && isEdit(change))) return "kept";
    if (row.status === "published") {
      if (!can(this.locked.view, "edit_record_metadata")) throw withdrawalRefused();
      this.counts.withdrawn++;
    }
    this.counts.removed++;
    step.removals.push(row);
    return "removed";
  }

  private planChanged(record: RecordWithHistory, step: UndoStep): "kept" | StoredRow {
    const { view } = this.locked;
    const before = record.row;
    const after = earlierState(this.locked.description.fields, record, this.batchId);
    if (!after) return "kept";
    const rewritten = after.values.some((value, at) => value !== before.values[at]);
    if (!rewritten && after.status === before.status) return before;
    if (isLockedFor(view, before)) return "kept";
    if (after.status !== before.status) requireRight(view, "edit_record_metadata");
    if (rewritten && before.status !== "new") requireRight(view, "edit_record");
    this.counts.restored++;
    step.edits.push({ before, after });
    return after;
  }

  private planConflicts(
    record: RecordWithHistory,
    fate: "kept" | "removed" | StoredRow,
    step: UndoStep,
  ): void {
    const { row, conflicts } = record;
    if (conflicts.length === 0) return;
    const { view, description } = this.locked;
    const left =
      fate === "removed" ? [] : conflictsAfterUndo(record, this.batchId, fate === "kept");
    const dropped = conflicts.filter(({ id }) => !left.some((other) => other.id === id));
    step.droppedConflicts.push(...dropped);
    step.changedConflicts.push(...left.filter((conflict) => !conflicts.includes(conflict)));
    if (!maySettle(view)) return;

    const seen = ({ fieldId }: StoredConflict) =>
      fieldId === null || view.fields.some(({ id }) => id === fieldId);
    const openIds = (some: readonly StoredConflict[], state: StoredRow) =>
      some
        .filter((each) => seen(each) && isOpen(description.fields, state, each))
        .map(({ id }) => id);
    const before = openIds(conflicts, row);
    const after = openIds(left, typeof fate === "string" ? row : fate);
    this.counts.conflictsClosed += before.filter((id) => !after.includes(id)).length;
    this.counts.conflictsReopened += after.filter((id) => !before.includes(id)).length;
    this.counts.settlements += dropped.filter(
      (each) => seen(each) && each.batchId === this.batchId && each.settledAt !== null,
    ).length;
  }
}
