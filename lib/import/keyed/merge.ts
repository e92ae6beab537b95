import { Refusal } from "@/lib/base/errors/refusal";
import { readCounts } from "@/lib/datastore/schema";
import type { Staged } from "@/lib/datastore/write";
import { withStatuses } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { Change } from "@/lib/records/write/change";
import { takeTurn } from "@/lib/records/write/turn";
import type { Warning } from "../read/settings";
import { storeConflicts } from "./conflicts/store";
import type { Decision } from "./decide";
import type { KeyOptions } from "./key";
import type { Sight } from "./sight";
import { decideMatched, decideMissing, pairUp, type Surveyed } from "./survey";
import { type MergeCounts, Tally } from "./tally";

export interface MergeOptions extends Omit<KeyOptions, "key">, Pick<Surveyed, "onPaired"> {
  /** Among the staged fields. */
  key: readonly Field[];
  /** Publishes the new records, and those in the file that still wait for review. */
  publish?: boolean | undefined;
  signal?: AbortSignal | undefined;
}

async function limitWithdrawal({ tx, view }: Change, sight: Sight, most: number): Promise<void> {
  const { matched, missing } = sight.counts;
  const live = withStatuses(view, ["new", "published"]);
  const counts = (await readCounts(tx, [live]))(live);
  const total = sight.whole ? counts.new + counts.published : matched + missing;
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
  const read: Surveyed["read"] = (ids, values) =>
    values ? change.lock(ids) : change.lockMetadata(ids);
  const on = { tx, locked: { description, view }, staged, key, read, onPaired };
  await takeTurn(change);
  const paired = await pairUp(on);
  const { pairs, counts, sight } = paired;
  const suspends = missing === "suspend" && sight.counts.missing > 0;
  if (suspends) await limitWithdrawal(change, sight, maxWithdrawn);
  const tally = new Tally(view, sight);

  async function store(decisions: Decision[]): Promise<void> {
    signal?.throwIfAborted();
    const changed = decisions.filter(({ written }) => written.length > 0);
    await change.update(changed.map(({ known, after }) => ({ before: known.row, after })));
    await storeConflicts(tx, description.dataset, batchId, {
      noted: decisions.flatMap(({ noted }) => noted),
      outdated: decisions.flatMap(({ outdated }) => outdated),
      repeated: decisions.flatMap(({ repeated }) => repeated),
    });
  }

  for await (const decisions of decideMatched(on, paired, publish)) {
    tally.addMatched(decisions);
    await store(decisions);
  }
  for await (const decisions of suspends ? decideMissing(on, paired) : []) {
    tally.addMissing(decisions);
    await store(decisions);
  }
  const places = description.fields.map((field) => staged.fields.indexOf(field));
  for await (const rows of counts.added > 0 ? pairs.added(counts) : []) {
    signal?.throwIfAborted();
    const whole = rows.map((row) => places.map((place) => row[place] ?? null));
    await change.append([whole], publish ? "published" : "new");
  }
  await pairs.drop();
  return { ...tally.counts, warnings: [...paired.doubts, ...tally.warnings()] };
}
