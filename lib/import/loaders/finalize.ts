import { z } from "zod";
import { type Transaction, transaction } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { findInvalidKey, loadedAsStaged } from "@/lib/datastore/write";
import { lockDataset } from "@/lib/dictionary/lock";
import { enqueueJob } from "@/lib/jobs/jobs";
import type { JobKind } from "@/lib/jobs/kind";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { type Change, changeRecords } from "@/lib/records/write/change";
import { countColumns, updateBatch } from "../batches/batch";
import { NO_MERGE } from "../keyed/counts";
import { keyFields, keyOptionsSchema } from "../keyed/key";
import { type MergeOptions, mergeStaged } from "../keyed/merge";
import { rememberKey, withSavedKey } from "../keyed/saved-key";
import { getSavedSettings } from "../mapping/saved-settings";
import { quotable } from "../read/grid";
import type { Warning } from "../read/settings";
import { startClosing } from "./closing";
import { getLoad } from "./open";
import { type Part, partsOf } from "./parts";

const finalizeSchema = keyOptionsSchema.omit({ key: true }).extend({
  publish: z.boolean().optional(),
  /**
   * How many parts the loader sent. If the batch has another number, it is refused as incomplete.
   */
  parts: z.int().min(1).optional(),
});
type Finalizing = z.output<typeof finalizeSchema>;

/** Merges the loaded rows by key, as if they were a file. Matched records keep their ids. */
async function merge(change: Change, id: number, parts: Part[], options: MergeOptions) {
  const { tx, description, view } = change;
  const { key } = options;
  const sent = new Set(parts.flatMap(({ fieldIds }) => fieldIds));
  const isCompared = (field: Field) => sent.has(field.id) || key.includes(field);
  const fields = description.fields.filter((field) => isCompared(field) && !field.expression);
  const staged = await loadedAsStaged(tx, view.dataset, fields, id);
  const fault = await findInvalidKey(tx, staged, key);
  if (fault) {
    const value = quotable(fault.key.join(", "));
    const code = fault.key.includes(null) ? "loader_key_empty" : "loader_key_repeated";
    throw new Refusal("invalid", code, { value, count: fault.rows });
  }
  const merged = await mergeStaged(change, id, staged, options);
  await change.dropLoaded();
  await rememberKey(tx, view, key, false);
  return merged;
}

function warningsOf(parts: Part[]): Warning[] {
  const all = parts.flatMap(({ warnings }) => warnings as Warning[]);
  const firsts = new Map(all.reverse().map((each) => [each.code, each]));
  firsts.delete("no_records");
  return [...firsts.values()];
}

export const finalizeJob: JobKind<Finalizing & { id: number }, null> = {
  name: "finalize_import",
  async run({ id, publish, ...asked }, job) {
    const { actor, signal } = job;
    const { datasetId, loaderOptions } = await getLoad(actor, id);
    if (publish) requireSomewhere(actor, "edit_record_metadata");

    async function finalize(tx: Transaction): Promise<void> {
      const locked = await lockDataset(tx, actor, datasetId, "records");
      requireRight(locked.view, "import_from_file");
      if (publish) requireRight(locked.view, "edit_record_metadata");
      const { view, description } = locked;
      const parts = await partsOf(tx, id);
      const keyed = withSavedKey(
        { ...asked, key: loaderOptions.key },
        await getSavedSettings(view),
      );
      const keyIds = keyFields(view.fields, keyed.key).map((field) => field.id);
      const key = description.fields.filter((field) => keyIds.includes(field.id));
      const store = async (change: Change) => {
        const options = { ...asked, ...keyed, key, publish, signal };
        if (key.length > 0) return merge(change, id, parts, options);
        const created = await change.releaseLoaded(publish ? "published" : "new");
        return { ...NO_MERGE, created, warnings: [] };
      };
      const { warnings, ...counts } = await changeRecords(tx, locked, store, { batchId: id });
      await updateBatch(tx, id, {
        state: "done",
        warnings: [...warningsOf(parts), ...warnings],
        ...countColumns({ ...counts, rejected: 0 }, key.length > 0),
      });
      signal.throwIfAborted();
      await job.finish(tx, null);
    }
    await transaction(finalize, { pool: "bulk" });
    return null;
  },
};

/**
 * Starts to turn the actor's open batch into records, in one transaction. If that fails, the batch
 * is open again. Asking a second time does nothing.
 */
export async function finalizeBatch(
  actor: Actor,
  batch: number | string,
  input: z.input<typeof finalizeSchema> = {},
): Promise<void> {
  const load = await getLoad(actor, batch);
  const { id } = load;
  const asked = validate(finalizeSchema, input);
  if (asked.publish) requireSomewhere(actor, "edit_record_metadata");
  await startClosing(actor, load, "done", async (tx) => {
    const { length: count } = await partsOf(tx, id);
    if (count === 0) throw new Refusal("conflict", "loader_empty");
    if (count !== (asked.parts ?? count)) {
      throw new Refusal("conflict", "loader_incomplete", { count, expected: asked.parts ?? 0 });
    }
    return enqueueJob(tx, actor, finalizeJob, { ...asked, id });
  });
}
