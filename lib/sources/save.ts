import { and, eq, inArray } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { jobs } from "@/db/schema/jobs";
import { sources } from "@/db/schema/sources";
import { invalidValues, isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { auditDataset } from "@/lib/dictionary/audit";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { getSavedSettings } from "@/lib/import/mapping/saved-settings";
import { adoptSettledSettings } from "@/lib/import/mapping/settled-settings";
import { type Actor, requireRight, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { checkedUrl } from "./fetch/url";
import { removeHeld } from "./held";
import { nextRun } from "./schedule";
import { type SourceInput, sourceSchema } from "./schema";
import type { Source } from "./state";

/**
 * Checks the rights and the key that a source needs, on saving and before each run. Returns the
 * dataset's import settings.
 */
export async function requireRunnable(
  view: DatasetView,
  { publish, suspendMissing }: Pick<Source, "publish" | "suspendMissing">,
  on: Db = db(),
): ReturnType<typeof getSavedSettings> {
  requireRight(view, "import_from_file");
  if (publish || suspendMissing) requireRight(view, "edit_record_metadata");
  const saved = await getSavedSettings(view, on);
  // Without a key, every new edition would add the whole dataset once more.
  if (saved.key.length === 0) throw new Refusal("conflict", "source_needs_key");
  return saved;
}

function normalUrl(text: string): string {
  try {
    return checkedUrl(text).href;
  } catch (error) {
    if (!isRefusal(error)) throw error;
    throw invalidValues({ url: { code: error.code, params: error.params } });
  }
}

/**
 * Locks the source and cancels its running job, which could no longer commit once the source has
 * changed.
 */
async function lockAndStopSource(
  tx: Transaction,
  { dataset }: DatasetView,
): Promise<Source | undefined> {
  const [source] = await tx
    .select()
    .from(sources)
    .where(eq(sources.datasetId, dataset.id))
    .for("update");
  if (source?.jobId) {
    const unfinished = inArray(jobs.state, ["queued", "running"]);
    await tx
      .update(jobs)
      .set({ cancelRequested: true })
      .where(and(eq(jobs.id, source.jobId), unfinished));
  }
  return source;
}

function audit(tx: Transaction, { actor, dataset }: DatasetView, ...urls: (string | undefined)[]) {
  const [before, after] = urls.map((url) => (url ? new URL(url).host : null));
  const changes =
    before === after ? undefined : { sourceHost: [before, after] as [string, string] };
  return auditDataset(tx, actor, dataset, "changed", changes);
}

/**
 * Creates or changes a dataset's source, which from now on runs with the actor's rights. Its next
 * file counts as new, whatever its bytes and columns. A held edition, accepted warnings and past
 * changes stay, unless the URL changes.
 */
export async function saveSource(
  actor: Actor,
  dataset: string | number,
  input: SourceInput,
): Promise<void> {
  requireSomewhere(actor, "edit_dataset_description");
  const view = await getViewFor(actor, dataset, "edit_dataset_description");
  const asked = validate(sourceSchema, input);
  await requireRunnable(view, asked);
  await transaction(async (tx) => {
    const isSource = eq(sources.datasetId, view.dataset.id);
    if ((await tx.$count(sources, isSource)) === 0) await adoptSettledSettings(tx, view);
    const before = await lockAndStopSource(tx, view);
    const url = asked.url ? normalUrl(asked.url) : before?.url;
    if (!url) throw invalidValues({ url: { code: "value_required" } });
    const isOwn = before?.ownerId === actor.userId && !before.urlInherited;
    const urlInherited = !asked.url && !isOwn;
    const moved = url !== before?.url;
    if (moved) await removeHeld(tx, view.dataset.id);
    const values = {
      ...(moved && { accepted: [], pastChanges: [] }),
      ...{ ...asked, url, urlInherited, ownerId: actor.userId, nextRunAt: nextRun(asked) },
      ...{ jobId: null, edition: null, dropped: null, failures: 0, failedAt: null, problem: null },
    };
    await tx
      .insert(sources)
      .values({ datasetId: view.dataset.id, ...values })
      .onConflictDoUpdate({ target: sources.datasetId, set: values });
    await audit(tx, view, before?.url, url);
  });
}

/** Removes a dataset's source. The records that it imported stay. */
export async function removeSource(actor: Actor, dataset: string | number): Promise<void> {
  requireSomewhere(actor, "edit_dataset_description");
  const view = await getViewFor(actor, dataset, "edit_dataset_description");
  await transaction(async (tx) => {
    const before = await lockAndStopSource(tx, view);
    if (!before) return;
    await tx.delete(sources).where(eq(sources.datasetId, view.dataset.id));
    await audit(tx, view, before.url, undefined);
  });
}
