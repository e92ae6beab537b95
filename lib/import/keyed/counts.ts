import { Refusal } from "@/lib/base/errors/refusal";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { type Warning, warning } from "../read/settings";
import type { Decision } from "./decide";
import type { VisibleRecords } from "./visible-records";

/** Each good row of a file is created, updated or unchanged. */
export interface MergeCounts {
  created: number;
  updated: number;
  unchanged: number;
  /** New or published records whose key the file lacks. */
  missing: number;
  /** How many of the missing records were suspended. */
  suspended: number;
  /** Values and statuses that were left for an editor to settle. */
  conflicts: number;
}

export const NO_MERGE: MergeCounts = {
  created: 0,
  updated: 0,
  unchanged: 0,
  missing: 0,
  suspended: 0,
  conflicts: 0,
};

/** Counts decisions, and refuses those that the actor has no right to. */
export class MergeCounter {
  readonly counts: MergeCounts;
  private leftSuspended = 0;

  constructor(
    private readonly view: DatasetView,
    private readonly visible: VisibleRecords,
  ) {
    const { added: created, matched: unchanged, missing } = visible.counts;
    this.counts = { ...NO_MERGE, created, unchanged, missing };
  }

  addMatched(decisions: readonly Decision[]): void {
    for (const decision of decisions) {
      const { record, written, conflicts, staysSuspended } = decision;
      if (!this.visible.includes(record.row)) continue;
      this.counts.conflicts += conflicts.length;
      if (staysSuspended) this.leftSuspended++;
      if (written.length === 0) continue;
      if (!decision.isAllowed(this.view)) throw new Refusal("forbidden", "import_would_edit");
      this.counts.updated++;
      this.counts.unchanged--;
    }
  }

  addMissing(decisions: readonly Decision[]): void {
    for (const { written, conflicts } of decisions) {
      this.counts.conflicts += conflicts.length;
      this.counts.suspended += written.length;
    }
    if (this.counts.suspended > 0 && !can(this.view, "edit_record_metadata")) {
      throw new Refusal("forbidden", "import_would_suspend");
    }
  }

  warnings(): Warning[] {
    const { keyless, deleted } = this.visible.counts;
    const all = [
      warning("records_without_key", { count: keyless }),
      warning("records_stay_deleted", { count: deleted }),
      warning("records_stay_suspended", { count: this.leftSuspended }),
    ];
    return all.filter(({ params }) => params.count !== 0);
  }
}
