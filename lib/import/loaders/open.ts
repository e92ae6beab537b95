// A loader is a program that imports through the API in several requests: it opens a batch, sends
// numbered parts, and then finalizes or abandons the batch. This module opens and finds such
// batches.

import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { db, transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { storable } from "@/lib/base/i18n/text-schemas";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { type Actor, canSomewhere, requireSomewhere } from "@/lib/model/access/actor";
import { insertBatch } from "../batches/batch";
import { getSummary } from "../batches/get-import";
import { type ImportSummary, selectImports } from "../batches/list-imports";
import { storedSettingsSchema } from "../choices";
import { STAND_IN_NAMES } from "../file-name";
import { keyFields, keyOptionsSchema } from "../keyed/key";
import { labelsSchema } from "../uploads/draft";

const MOST_LISTED = 50;

export const loaderOptionsSchema = z.object({
  /** An idempotency key: opening a batch with the same id again returns the first batch. */
  requestId: storable(200).min(1).optional(),
  settings: storedSettingsSchema.optional(),
  unknownColumns: z.enum(["refuse", "skip"]).optional(),
  key: keyOptionsSchema.shape.key,
});
export type LoaderOptions = z.output<typeof loaderOptionsSchema>;

/** A batch that a loader opened, whether or not it is still open. */
export interface Load {
  id: number;
  datasetId: number;
  loaderOptions: LoaderOptions;
}

/** Opens a batch for the actor to fill in several requests. Returns its id. */
export async function openBatch(
  actor: Actor,
  dataset: string | number,
  input: z.input<typeof loaderOptionsSchema> & z.input<typeof labelsSchema> = {},
): Promise<number> {
  requireSomewhere(actor, "import_from_file");
  const view = await getViewFor(actor, dataset, "import_from_file");
  const [loader, labels] = [validate(loaderOptionsSchema, input), validate(labelsSchema, input)];
  if (view.fields.length === 0) throw new Refusal("conflict", "loader_needs_fields");
  keyFields(view.fields, loader.key ?? []);
  const own = { datasetId: view.dataset.id, createdBy: actor.userId };
  return transaction(async (tx) => {
    if (loader.requestId) {
      const name = `datacamp loader ${own.datasetId} ${loader.requestId}`;
      await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
      const isRepeat = and(
        eq(batches.datasetId, own.datasetId),
        sql`${batches.createdBy} is not distinct from ${actor.userId}`,
        sql`${batches.choices} #>> '{loader,requestId}' = ${loader.requestId}`,
        // An abandoned batch frees its request id, so that the loader can start over.
        sql`${batches.state} in ('open', 'done')`,
      );
      const [first] = await tx.select({ id: batches.id }).from(batches).where(isRepeat);
      if (first) return first.id;
    }
    const described = { ...labels, fileName: STAND_IN_NAMES.loader, choices: { loader } };
    return insertBatch(tx, { state: "open", ...own, ...described });
  });
}

/** Finds a loader's batch for anyone who may see it. */
export async function findLoad(actor: Actor, id: number | string): Promise<Load> {
  const summary = await getSummary(db(), actor, id);
  const [batch] = await db().select().from(batches).where(eq(batches.id, summary.id));
  const { loader } = (batch?.choices ?? {}) as { loader?: LoaderOptions };
  if (!loader || !batch?.datasetId) throw new Refusal("conflict", "import_not_a_load");
  return { id: batch.id, datasetId: batch.datasetId, loaderOptions: loader };
}

/**
 * Finds the actor's own batch. Only whoever opened it may fill and finalize it, because only they
 * know when it is complete.
 */
export async function getLoad(actor: Actor, id: number | string): Promise<Load> {
  const load = await findLoad(actor, id);
  const { createdBy } = await getSummary(db(), actor, id);
  if (createdBy !== actor.userId) throw new Refusal("forbidden", "loader_of_another");
  return load;
}

export function requireOpen({ status }: ImportSummary): void {
  if (status === "open") return;
  if (status === "failed") throw new Refusal("conflict", "import_abandoned");
  throw new Refusal("conflict", status === "done" ? "import_finalized" : "import_busy");
}

/** The batches that the actor sees and that are still open, newest first. */
export async function openBatches(actor: Actor): Promise<ImportSummary[]> {
  if (!canSomewhere(actor, "import_from_file")) return [];
  return selectImports(db(), actor, { where: eq(batches.state, "open"), limit: MOST_LISTED });
}
