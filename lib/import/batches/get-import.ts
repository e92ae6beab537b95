import { eq } from "drizzle-orm";
import { type Db, db, type Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { batches } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { type Problem, Refusal } from "@/lib/base/errors/refusal";
import type { Job } from "@/lib/jobs/kind";
import { type Actor, canEverywhere, requireSomewhere } from "@/lib/model/access/actor";
import type { Warning } from "../read/settings";
import { csvWithHeader } from "../rejected/csv";
import type { Layout } from "../rejected/layout";
import { hasRejected, readRejected } from "../rejected/store";
import type { BadValue } from "../run/convert";
import { hasFile, readChunk } from "../uploads/stored-files";
import type { Batch } from "./batch";
import { type ImportSummary, selectImports } from "./list-imports";

export interface UndoReport {
  removed: number;
  /** Records that got their earlier values and statuses back. */
  restored: number;
  /** Records that were left alone, because they were edited since the import. */
  kept: number;
  /** The ids of the first hundred kept records. */
  keptIds: number[];
}

export interface ImportDetails extends ImportSummary {
  source: string;
  fileSize: number | null;
  own: boolean;
  /** Warnings and bad values quote the file, so both are empty unless `seesFileOf` allows them. */
  warnings: Warning[];
  badValues: BadValue[];
  /** Why it failed, or why the last attempt to publish or undo it did. */
  problem: Job["problem"];
  undo: UndoReport | null;
  undoneBy: Author | null;
  /** The import's job, if the actor may follow and cancel it. */
  jobId: number | null;
  /** The uploaded file is still stored, so the actor can retry the failed import. */
  hasUpload: boolean;
  hasRejectedRows: boolean;
}

function importNotFound(id: number | string): Refusal {
  return new Refusal("not_found", "import_not_found", { id: String(id) });
}

function hasId(id: number | string) {
  if (!/^[1-9]\d{0,8}$/.test(String(id))) throw importNotFound(id);
  return eq(batches.id, Number(id));
}

export async function getSummary(
  on: Db,
  actor: Actor,
  id: number | string,
): Promise<ImportSummary> {
  requireSomewhere(actor, "import_from_file");
  const [summary] = await selectImports(on, actor, { where: hasId(id), limit: 1 });
  if (!summary) throw importNotFound(id);
  return summary;
}

/**
 * Locks an import against changes until the transaction ends. Rows that refer to it can still be
 * written.
 */
export async function lockImport(
  tx: Transaction,
  actor: Actor,
  id: number | string,
): Promise<ImportSummary> {
  await getSummary(tx, actor, id);
  await tx.select({ id: batches.id }).from(batches).where(hasId(id)).for("no key update");
  return getSummary(tx, actor, id);
}

/**
 * The actor's own batch, once its file is fully uploaded. Nobody else may read or run an upload.
 */
export async function ownBatch(actor: Actor, id: number, on: Db = db()): Promise<Batch> {
  requireSomewhere(actor, "import_from_file");
  const [batch] = await on.select().from(batches).where(hasId(id));
  if (!batch?.fileHash || batch.createdBy !== actor.userId) throw importNotFound(id);
  return batch;
}

/** Warnings, bad values and rejected rows quote the file, which may have columns for hidden fields. */
export function seesFileOf(actor: Actor, { createdBy }: Pick<ImportSummary, "createdBy">): boolean {
  return createdBy === actor.userId || canEverywhere(actor, "view_hidden_fields");
}

export async function getImport(actor: Actor, id: number | string): Promise<ImportDetails> {
  const summary = await getSummary(db(), actor, id);
  const [row] = await db()
    .select({
      batch: batches,
      undoneBy: AUTHOR,
      job: { id: jobs.id, owner: jobs.ownerId, problem: jobs.problem },
    })
    .from(batches)
    .leftJoin(jobs, eq(jobs.id, batches.jobId))
    .leftJoin(users, eq(users.id, batches.undoneBy))
    .where(hasId(id));
  if (!row) throw importNotFound(id);
  const { batch, job } = row;
  const own = batch.createdBy === actor.userId;
  const seesFile = seesFileOf(actor, batch);
  const keepsRejected = () =>
    batch.layout ? hasRejected(db(), batch.id) : hasFile(batch.id, "rejected");
  const failed = summary.status === "failed";
  const cause = (batch.problem ?? job?.problem ?? null) as Job["problem"];
  const told: Problem = { code: cause ? "import_failed" : "import_cancelled" };
  return {
    ...summary,
    source: batch.source,
    fileSize: batch.fileSize,
    own,
    warnings: seesFile ? (batch.warnings as Warning[]) : [],
    badValues: seesFile ? (batch.badValues as BadValue[]) : [],
    problem: failed || (cause && summary.status === "open") ? (seesFile && cause) || told : cause,
    undo: batch.undo ? { restored: 0, ...(batch.undo as Omit<UndoReport, "restored">) } : null,
    undoneBy: row.undoneBy,
    jobId: job && (actor.superUser || job.owner === actor.userId) ? job.id : null,
    hasUpload: own && failed && (await hasFile(batch.id, "upload")),
    hasRejectedRows: seesFile && batch.rejectedCount > 0 && (await keepsRejected()),
  };
}

async function* storedFile(id: number): AsyncGenerator<Buffer> {
  for (let position = 0; ; position++) {
    const bytes = await readChunk(id, "rejected", position);
    if (!bytes) return;
    yield bytes;
  }
}

async function* fileOfRows(id: number, layout: Layout): AsyncGenerator<Buffer> {
  yield Buffer.from(csvWithHeader([], layout, true));
  for await (const rows of readRejected(db(), id)) {
    yield Buffer.from(csvWithHeader(rows, layout, false, layout.locale));
  }
}

/**
 * The rejected rows as a CSV file to correct and send back. A finished import stores them as rows,
 * and a failed one as a ready-made file.
 */
export async function rejectedRows(
  actor: Actor,
  id: number | string,
): Promise<AsyncIterable<Buffer>> {
  const found = await getImport(actor, id);
  if (!found.hasRejectedRows) throw new Refusal("not_found", "rejected_rows_gone");
  const [batch] = await db().select({ layout: batches.layout }).from(batches).where(hasId(id));
  return batch?.layout ? fileOfRows(found.id, batch.layout as Layout) : storedFile(found.id);
}
