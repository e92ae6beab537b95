import postgres from "postgres";
import { type Transaction, transaction } from "@/db/connection";
import { installQueue } from "@/db/migrate";
import {
  applyMissing,
  areKnown,
  dropMigrated,
  knownMigrations,
  lockMigrations,
  type Migration,
} from "@/db/migration-steps";
import { Refusal } from "@/lib/base/errors/refusal";
import { requeueUnfinishedJobs } from "@/lib/jobs/jobs";
import { type Actor, requireSuperUser } from "@/lib/model/access/actor";
import { ArchiveReader } from "./archive";
import { liftTimeLimits, listTables } from "./catalogue";
import { type LoadListeners, loadArchive } from "./load-archive";
import type { Manifest } from "./manifest";
import { requireOrdinaryFile } from "./replace-file";

export interface RestoreOptions extends LoadListeners {
  /** The migrations to treat as known. By default, all those of this release. */
  migrations?: Migration[];
}

async function withArchive(
  file: string,
  known: Migration[],
  work: (archive: ArchiveReader, manifest: Manifest) => Promise<void>,
): Promise<Manifest> {
  requireOrdinaryFile(file);
  const archive = new ArchiveReader(file);
  try {
    const manifest = await archive.manifest();
    if (!areKnown(manifest.migrations, known)) {
      throw new Refusal("invalid", "backup_newer", { file });
    }
    await work(archive, manifest);
    await archive.finish();
    return manifest;
  } finally {
    archive.close();
  }
}

/** Reads the whole file, and refuses one that this release cannot restore. Needs no database. */
export function checkArchive(file: string): Promise<Manifest> {
  return withArchive(file, knownMigrations(), async (archive, { tables }) => {
    for (const _ of tables) await archive.skip();
  });
}

/**
 * Drops the tables of a portal that has no users or datasets, since it may be at a later migration
 * than the archive. A portal in use is refused.
 */
async function clearEmptyPortal(tx: Transaction, known: Migration[]): Promise<void> {
  const sql = tx.$client;
  const applied = await lockMigrations(sql, known);
  if (applied.length > 0) {
    // Whatever else a portal can hold is made by a user or belongs to a dataset.
    const content = () => sql`(select from users union all select from datasets) limit 1`;
    // Asked before locking too, so that a mistaken restore does not hold up a portal in use.
    let used = await content();
    if (used.length === 0) used = await sql`lock table users, datasets`.then(content);
    if (used.length > 0) throw new Refusal("conflict", "restore_portal_in_use");
  }
  await dropMigrated(
    sql,
    known.filter(({ id }) => applied.includes(id)),
  );
  const [foreign] = await listTables(tx);
  if (foreign) throw new Refusal("conflict", "restore_foreign_table", { table: foreign.name });
}

/**
 * Rebuilds the database as the archive's release had it, then upgrades it as a start would. It is
 * all one transaction, so a failure changes nothing.
 */
export async function restore(
  actor: Actor,
  file: string,
  options: RestoreOptions = {},
): Promise<void> {
  requireSuperUser(actor);
  const known = options.migrations ?? knownMigrations();
  const work = async (tx: Transaction) => {
    const sql = tx.$client;
    await liftTimeLimits(tx);
    await sql.unsafe(
      "set local maintenance_work_mem = '256MB'; set local check_function_bodies = off",
    );
    await withArchive(file, known, async (archive, manifest) => {
      await clearEmptyPortal(tx, known);
      await applyMissing(
        sql,
        known.filter(({ id }) => manifest.migrations.includes(id)),
      );
      await loadArchive(tx, archive, manifest, options);
    });
    await applyMissing(sql, known);
    for (const { name } of await listTables(tx)) await sql.unsafe(`analyze ${name}`);
    await installQueue(sql, String(process.env.DATABASE_URL));
    await requeueUnfinishedJobs(tx);
  };
  await transaction(work, { pool: "bulk" }).catch((error) => {
    if (!(error instanceof postgres.PostgresError)) throw error;
    throw new Refusal("unavailable", "restore_failed", { reason: error.message });
  });
}
