// Decides what an import by key does to one existing record: which of the file's values are
// written, and which become conflicts because the record is corrected or locked.

import type { StoredRow } from "@/lib/datastore/write";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import type { LoggedChange } from "@/lib/records/history/log";
import type { NewConflict, StoredConflict } from "./conflicts/store";
import { type Correction, correctionOf, same } from "./corrections";

/** A record with its logged changes and its conflicts. */
export interface RecordWithHistory {
  row: StoredRow;
  log: readonly LoggedChange[];
  conflicts: readonly StoredConflict[];
}

/** A value in which the file differs from the record. `field` is null for the status. */
export interface Difference {
  field: Field | null;
  before: Value;
  after: Value;
}

/** What an import does with one record. */
export class Decision {
  readonly after: StoredRow;
  readonly written: Difference[] = [];
  /** Differences that are not written, and wait for an editor to settle them. */
  readonly conflicts: Difference[] = [];
  readonly newConflicts: NewConflict[] = [];
  readonly outdated: number[] = [];
  /** The ids of open conflicts whose value the file has again. */
  readonly repeated: number[] = [];
  /** An earlier import suspended the record, and this actor lacks the right to bring it back. */
  staysSuspended = false;

  constructor(readonly record: RecordWithHistory) {
    this.after = { ...record.row, values: [...record.row.values] };
  }

  /**
   * Sorts a difference into `written` or `conflicts`, and outdates the field's open conflicts that
   * no longer apply. Returns whether the file's value is to be written.
   */
  private decide(
    field: Field | null,
    difference?: Difference,
    correctionId: number | null = null,
  ): boolean {
    const { row, conflicts } = this.record;
    const fieldId = field?.id ?? null;
    const earlier = conflicts.filter((conflict) => conflict.fieldId === fieldId);
    const held = difference && (row.locked || correctionId !== null) ? difference : undefined;
    const alike = earlier.filter(
      ({ fileValue }) => held && same(field ?? { type: "string" }, fileValue, held.after),
    );
    const raised = held && !alike.some(({ state }) => state === "kept");
    const open = raised ? alike.find(({ state }) => state === "open") : undefined;
    for (const each of earlier) {
      if (each.state === "open" && each !== open) this.outdated.push(each.id);
    }
    if (raised) this.conflicts.push(held);
    if (open) this.repeated.push(open.id);
    if (raised && !open) {
      const fileValue = held.after;
      this.newConflicts.push({ recordId: row.id, fieldId, fileValue, correctionId, state: "open" });
    }
    if (!difference || held) return false;
    this.written.push(difference);
    return true;
  }

  /**
   * Decides on one value. `place` is the field's index in the record's values, or -1 for a field
   * that the import has yet to add.
   */
  value(field: Field, place: number, after: Value): void {
    const { row } = this.record;
    const before = row.values[place] ?? null;
    const correctionId = correctionIn(this.record, field)?.changeId ?? null;
    const difference = same(field, before, after) ? undefined : { field, before, after };
    if (this.decide(field, difference, correctionId) && place >= 0)
      this.after.values[place] = after;
    if (difference || correctionId === null) return;
    const about = { recordId: row.id, fieldId: field.id, correctionId };
    this.newConflicts.push({ ...about, fileValue: null, state: "agreed" });
  }

  private status(after: Status, correctionId: number | null = null): void {
    const before = this.record.row.status;
    const difference = before === after ? undefined : { field: null, before, after };
    if (this.decide(null, difference, correctionId)) this.after.status = after;
  }

  /**
   * Decides the status of a record that is in the file. If an import suspended it, it gets its
   * earlier status back. If an editor did, it stays suspended.
   */
  present(view: DatasetView, publish: boolean): void {
    const { row, log } = this.record;
    let wanted = row.status;
    const move = log.findLast(({ differences }) => differences._status);
    if (wanted === "suspended" && move && move.batchId !== null) {
      this.staysSuspended = !can(view, "edit_record_metadata");
      if (!this.staysSuspended) wanted = move.differences._status?.[0] as Status;
    }
    this.status(wanted === "new" && publish ? "published" : wanted);
  }

  /** Changing the values of a record that is no longer `new` needs the right to edit records. */
  isAllowed(view: DatasetView): boolean {
    const reviewed = this.record.row.status !== "new" && this.written.some(({ field }) => field);
    return !reviewed || can(view, "edit_record");
  }

  /**
   * Suspends a record that is missing from the file. If an editor reversed an import's earlier
   * suspension, that counts as a correction and gives a conflict instead.
   */
  absent(): void {
    const { row, log } = this.record;
    if (row.status !== "new" && row.status !== "published") return;
    const [earlier, last] = log.filter(({ differences }) => differences._status).slice(-2);
    const overruled =
      last?.batchId === null &&
      earlier?.batchId !== null &&
      earlier?.differences._status?.[1] === "suspended";
    this.status("suspended", overruled ? last.id : null);
  }
}

export function correctionIn(
  { log, conflicts }: RecordWithHistory,
  field: Field,
): Correction | undefined {
  if (log.length === 0) return undefined;
  const agreed = conflicts.filter(
    ({ fieldId, state }) => fieldId === field.id && state === "agreed",
  );
  return correctionOf(
    log,
    field,
    agreed.map(({ correctionId }) => correctionId),
  );
}
