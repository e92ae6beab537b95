import type { StoredRow } from "@/lib/datastore/write";
import type { LockedDataset } from "@/lib/dictionary/lock";
import type { JobContext } from "@/lib/jobs/kind";
import { type DatasetRight, requireRight } from "@/lib/model/access/actor";
import type { Spelling } from "@/lib/model/values/parse";
import { MOVES, movesFrom } from "../transitions";
import type { Change } from "../write/change";
import { readValues, withValues } from "../write/input";
import { isLockedFor } from "../write/one-record";
import type { BulkAction, BulkResult, SkipReason } from "./schema";

const ROWS_IN_STEP = 5000;
/** Steps that change values are smaller, because they hold whole rows in memory. */
const WHOLE_ROWS_IN_STEP = 1000;
const LISTED_IDS = 100;

export interface BulkEdit {
  needsValues: boolean;
  /** A row's new state. Undefined when its status does not allow the action. */
  apply(row: StoredRow): StoredRow | undefined;
}

export function rightFor(action: BulkAction): DatasetRight {
  return "field" in action ? "edit_record" : "edit_record_metadata";
}

/** Checks the right to an action and the value that it sets. */
export function prepareBulk(
  { view, description }: LockedDataset,
  action: BulkAction,
  spelling?: Spelling,
): BulkEdit {
  requireRight(view, rightFor(action));
  if ("field" in action) {
    const values = readValues(view, { [action.field]: action.value }, spelling);
    return {
      needsValues: true,
      apply: (row) => ({ ...row, values: withValues(description.fields, row.values, values) }),
    };
  }
  if ("quality" in action) return { needsValues: false, apply: (row) => ({ ...row, ...action }) };
  const status = MOVES[action.move].to;
  const allows = (row: StoredRow) =>
    row.status === status || movesFrom(row.status).includes(action.move);
  return { needsValues: false, apply: (row) => (allows(row) ? { ...row, status } : undefined) };
}

/**
 * Edits the records with these ascending ids. It skips and reports those that are locked, not
 * found, or in a status that does not allow the action.
 */
export async function applyBulk(
  change: Change,
  ids: readonly number[],
  edit: BulkEdit,
  job?: Pick<JobContext<unknown>, "signal" | "progress">,
): Promise<BulkResult> {
  const { statuses } = change.view;
  const none = () => ({ count: 0, ids: [] });
  const skipped: BulkResult["skipped"] = { locked: none(), transition: none(), missing: none() };
  const result = { changed: 0, unchanged: 0, skipped };
  const skip = (reason: SkipReason, id: number) => {
    if (skipped[reason].count++ < LISTED_IDS) skipped[reason].ids.push(id);
    return [];
  };
  const size = edit.needsValues ? WHOLE_ROWS_IN_STEP : ROWS_IN_STEP;
  for (let done = 0; done < ids.length; done += size) {
    job?.progress(done, ids.length);
    const step = ids.slice(done, done + size);
    const locked = await (edit.needsValues ? change.lock(step) : change.lockMetadata(step));
    const rows = new Map(locked.map((row) => [row.id, row]));
    const edits = step.flatMap((id) => {
      const before = rows.get(id);
      if (!before || !statuses.includes(before.status)) return skip("missing", id);
      if (isLockedFor(change.view, before)) return skip("locked", id);
      const after = edit.apply(before);
      return after ? [{ before, after }] : skip("transition", id);
    });
    const changed = await change.update(edits);
    result.changed += changed;
    result.unchanged += edits.length - changed;
    job?.signal.throwIfAborted();
  }
  job?.progress(ids.length, ids.length);
  return result;
}
