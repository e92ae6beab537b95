import { Refusal } from "@/lib/base/errors/refusal";
import { readCounts } from "@/lib/datastore/schema";
import type { Staged } from "@/lib/datastore/write";
import { withStatuses } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { lockForBulkWrite } from "@/lib/records/write/bulk-write-lock";
import type { Change } from "@/lib/records/write/change";
import type { Warning } from "../read/settings";
import { storeConflicts } from "./conflicts/store";
import { MergeCounter, type MergeCounts } from "./counts";
import type { Decision } from "./decide";
import type { KeyOptions } from "./key";
import { decideMatched, decideMissing, type MergeContext, pairUp } from "./match";
import type { VisibleRecords } from "./visible-records";

export interface MergeOptions extends Omit<KeyOptions, "key">, Pick<MergeContext, "onPaired"> {
  /** The key's fields, which must be among the staged fields. */
  key: readonly Field[];
  /** Publishes the new records, and those in the file that still wait for review. */
  publish?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

async function limitWithdrawal(
  { tx, view }: Change,
  visible: VisibleRecords,
  most: number,
): Promise<void> {
  const { matched, missing } = visible.counts;
  const live = withStatuses(view, ["new", "published"]);
  const counts = (await readCounts(tx, [live]))(live);
  const total = visible.all ? counts.new + counts.published : matched + missing;
  if (missing <= total * most) return;
  throw new Refusal("conflict", "import_withdraws_too_much", { count: missing, total, most });
}

/**
 * Updates a dataset by key from staged rows, whose keys are neither empty nor repeated. The fields
 * are those of the change's description. A refusal leaves the transaction to be rolled back.
 */
export async function mergeStaged(
  change: Change,
  batchId: number,
  staged: Staged,
  { key, missing, maxWithdrawn = 1, publish = false, signal, onPaired }: MergeOptions,
): Promise<MergeCounts & { warnings: Warning[] }> {
  const { tx, description, view } = change;
  const read: MergeContext["read"] = (ids, values) =>
    values ? change.lock(ids) : change.lockMetadata(ids);
  const context = { tx, locked: { description, view }, staged, key, read, onPaired };
  await lockForBulkWrite(change);
  const paired = await pairUp(context);
  const { pairs, counts, visible } = paired;
  const suspends = missing === "suspend" && visible.counts.missing > 0;
  if (suspends) await limitWithdrawal(change, visible, maxWithdrawn);
  const counter = new MergeCounter(view, visible);

  async function store(decisions: Decision[]): Promise<void> {
    signal?.throwIfAborted();
    const changed = decisions.filter(({ written }) => written.length > 0);
    await change.update(changed.map(({ record, after }) => ({ before: record.row, after })));
    await storeConflicts(tx, description.dataset, batchId, {
      newConflicts: decisions.flatMap(({ newConflicts }) => newConflicts),
      outdated: decisions.flatMap(({ outdated }) => outdated),
      repeated: decisions.flatMap(({ repeated }) => repeated),
    });
  }

  for await (const decisions of decideMatched(context, paired, publish)) {
    counter.addMatched(decisions);
    await store(decisions);
  }
  for await (const decisions of suspends ? decideMissing(context, paired) : []) {
    counter.addMissing(decisions);
    await store(decisions);
  }
  const places = description.fields.map((field) => staged.fields.indexOf(field));
  for await (const rows of counts.added > 0 ? pairs.added(counts) : []) {
    signal?.throwIfAborted();
    const whole = rows.map((row) => places.map((place) => row[place] ?? null));
    await change.append([whole], publish ? "published" : "new");
  }
  await pairs.drop();
  return { ...counter.counts, warnings: [...paired.doubts, ...counter.warnings()] };
}
