import { z } from "zod";

const count = z.int().nonnegative();

/** What undoing an import does, as its dialog announces it. */
export const undoCountsSchema = z.object({
  /** Records that it added, and that go for good. */
  removed: count,
  /** How many of the removed records are published. */
  withdrawn: count,
  /** Records that get back their earlier values and statuses. */
  restored: count,
  /** Records that stay as they are, because they were edited since. */
  kept: count,
  /**
   * Open conflicts that are dropped. This count and the next two are 0 for an actor who may not
   * settle conflicts.
   */
  conflictsClosed: count,
  /** Conflicts of other imports that are open again. */
  conflictsReopened: count,
  /** Editors' decisions on its conflicts that are taken back. */
  settlements: count,
});
export type UndoCounts = z.output<typeof undoCountsSchema>;

export interface UndoPreview extends UndoCounts {
  /** The ids of the first hundred kept records. */
  keptIds: number[];
}
