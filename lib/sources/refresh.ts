// The two jobs of a source: fetching its file, and importing an edition that an editor accepted.

import { sql } from "drizzle-orm";
import { db, transaction } from "@/db/connection";
import { type Edition, sources } from "@/db/schema/sources";
import { Refusal } from "@/lib/base/errors/refusal";
import { getView } from "@/lib/dictionary/reading/views";
import type { JobKind } from "@/lib/jobs/kind";
import { settingsHash, takeEdition } from "./edition";
import { withFetched } from "./fetch/fetch";
import { findHeld, removeHeld, reviewOf, withHeldFile } from "./held";
import { isRunOf, noteFailure, noteOutcome, type Run } from "./outcome";
import { requireRunnable } from "./save";

interface Acceptance {
  datasetId: number;
  heldId: string;
}

async function refresh(run: Run): Promise<void> {
  const { job, source } = run;
  const { datasetId, edition, dropped } = source;
  await requireRunnable(await getView(job.actor, datasetId), source);
  const [settings, held] = [await settingsHash(source), await findHeld(db(), datasetId)];
  // An earlier release stored neither the settings nor the charset of an edition.
  const isCurrent = (seen: Edition) => (seen.settings ?? settings) === settings;
  // While an edition is held or dropped, download unconditionally: "not modified" could refer to
  // that file or to the imported one.
  const known = edition && isCurrent(edition) && !held && !dropped ? edition : undefined;

  await withFetched(source.url, { known, signal: job.signal }, (fetched) => {
    const isSame = (seen: Edition | null | undefined) =>
      seen &&
      seen.hash === fetched?.hash &&
      isCurrent(seen) &&
      (!seen.settings || seen.charset === fetched.charset);
    const isImported = !fetched || isSame(edition);
    const isHeld = isSame(held?.edition);
    if (!isImported && !isHeld && !isSame(dropped)) return takeEdition(run, fetched);

    return transaction(async (tx) => {
      const { file: _, ...version } = fetched ?? {};
      const same = edition && { ...edition, ...version, settings };
      const refreshed = { edition: same, dropped: null, refreshedAt: sql`now()` };
      await noteOutcome(tx, run, isImported ? refreshed : {});
      // The server no longer offers the held edition, so there is nothing left to review.
      if (!isHeld) await removeHeld(tx, datasetId);
      await job.finish(tx, null);
    });
  });
}

async function accept(run: Run, { heldId }: Acceptance): Promise<void> {
  const held = await findHeld(db(), run.source.datasetId);
  if (held?.id !== heldId) throw new Refusal("conflict", "edition_not_held");
  await withHeldFile(held, (file) => takeEdition(run, { ...held.edition, file }, reviewOf(held)));
}

function sourceJob<Input extends { datasetId: number }>(
  name: string,
  work: (run: Run, input: Input) => Promise<void>,
): JobKind<Input, null> {
  return {
    name,
    async run(input, job) {
      const [source] = await db().select().from(sources).where(isRunOf(job, input.datasetId));
      if (!source) return null;
      try {
        await work({ job, source }, input);
        return null;
      } catch (error) {
        await noteFailure({ job, source }, error);
        throw error;
      }
    },
  };
}

/** One run of a source. It imports the whole new edition, or changes nothing. */
export const refreshJob: JobKind<{ datasetId: number }, null> = sourceJob(
  "refresh_source",
  refresh,
);

/**
 * Runs with the rights of the editor who accepted, so it works even if the source's owner has lost
 * theirs.
 */
export const acceptJob: JobKind<Acceptance, null> = sourceJob("accept_edition", accept);
