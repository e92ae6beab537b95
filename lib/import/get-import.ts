import { and, eq, isNull, ne, notInArray } from "drizzle-orm";
import { type Db, db, type Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { batches } from "@/db/schema/imports";
import { jobs } from "@/db/schema/jobs";
import { type Actor, can, requireRight } from "@/lib/access/actor";
import { AUTHOR, type Author } from "@/lib/accounts/authors";
import { type Problem, Refusal } from "@/lib/errors/refusal";
import type { Job } from "@/lib/jobs/kind";
import type { Batch } from "./batch";
import type { BadValue } from "./convert";
import { type ImportSummary, STATUS, selectImports } from "./list-imports";
import type { Warning } from "./read/settings";
import { hasFile, readChunk } from "./stored-files";

export interface UndoReport {
  removed: number;
  /** Have their earlier values and statuses again. */
  restored: number;
  /** Were edited since the import. */
  kept: number;
  /** The first hundred. */
  keptIds: number[];
}

export interface ImportDetails extends ImportSummary {
  source: string;
  fileSize: number | null;
  own: boolean;
  /** These and the bad values quote the file, so not everybody gets them. */
  warnings: Warning[];
  badValues: BadValue[];
  /** Why it failed, or why the last attempt to publish or undo it did. */
  problem: Job["problem"];
  undo: UndoReport | null;
  undoneBy: Author | null;
  /** Of a job that the actor can follow and cancel. */
  jobId: number | null;
  /** The actor can still run it again. */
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
  requireRight(actor, "import_from_file");
  const [summary] = await selectImports(on, actor, { where: hasId(id), limit: 1 });
  if (!summary) throw importNotFound(id);
  return summary;
}

/** Holds an import as it is until the transaction ends, beside writers that only refer to it. */
export async function lockImport(
  tx: Transaction,
  actor: Actor,
  id: number | string,
): Promise<ImportSummary> {
  await getSummary(tx, actor, id);
  await tx.select({ id: batches.id }).from(batches).where(hasId(id)).for("no key update");
  return getSummary(tx, actor, id);
}

/** A batch whose whole file the actor has uploaded. Nobody else reads or runs an upload. */
export async function ownBatch(actor: Actor, id: number, on: Db = db()): Promise<Batch> {
  requireRight(actor, "import_from_file");
  const [batch] = await on.select().from(batches).where(hasId(id));
  if (!batch?.fileHash || batch.createdBy !== actor.userId) throw importNotFound(id);
  return batch;
}

/** The latest import of the same bytes that the actor sees and that still counts. */
export async function earlierImport(
  actor: Actor,
  { id, fileHash }: Batch,
  datasetId?: number,
): Promise<ImportSummary | undefined> {
  const where = and(
    eq(batches.fileHash, fileHash ?? ""),
    ne(batches.id, id),
    isNull(batches.undoneAt),
    notInArray(STATUS, ["draft", "comparing", "failed"]),
    datasetId === undefined ? undefined : eq(batches.datasetId, datasetId),
  );
  return (await selectImports(db(), actor, { where, limit: 1 }))[0];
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
  const seesFile = own || can(actor, "view_hidden_fields");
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
    hasRejectedRows: seesFile && batch.rejectedCount > 0 && (await hasFile(batch.id, "rejected")),
  };
}

/** The rows that did not fit, as a CSV to mend and import again. */
export async function rejectedRows(
  actor: Actor,
  id: number | string,
): Promise<AsyncIterable<Buffer>> {
  const found = await getImport(actor, id);
  if (!found.hasRejectedRows) throw new Refusal("not_found", "rejected_rows_gone");
  return (async function* () {
    for (let position = 0; ; position++) {
      const bytes = await readChunk(found.id, "rejected", position);
      if (!bytes) return;
      yield bytes;
    }
  })();
}
