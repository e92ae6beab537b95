// Writes a backup: every table from one snapshot, in the format of archive.ts.

import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { db, type Transaction, transaction } from "@/db/connection";
import { appliedMigrations, areKnown, knownMigrations } from "@/db/migration-steps";
import { reasonOf, StartupError } from "@/db/startup-error";
import { databaseCode } from "@/lib/base/errors/database";
import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { readBlueprint } from "@/lib/datastore/schema";
import { type Actor, requireSuperUser } from "@/lib/model/access/actor";
import { version } from "@/package.json";
import { archiveBytes } from "./archive";
import { liftTimeLimits, listSequences, listTables } from "./catalogue";
import { type Manifest, manifestSchema, type Table } from "./manifest";
import { replaceFile } from "./replace-file";

/**
 * Errors worth a retry: a table was dropped or renamed before we locked it, or we deadlocked with a
 * schema change.
 */
const RETRYABLE = ["42P01", "40P01"];
const ATTEMPTS = 50;

/** Low, because compressing is what a backup spends its time on. */
const COMPRESSION = 3;

export interface BackupOptions {
  /** Called, and awaited, before each table. */
  onTable?(name: string): unknown;
}

const namesOf = (tables: Table[]) => tables.map(({ name }) => name).join(", ");

/**
 * Locks the tables and builds the manifest. Undefined if a table was added or removed since
 * `expected` was listed.
 */
async function takeSnapshot(tx: Transaction, expected: Table[]): Promise<Manifest | undefined> {
  await liftTimeLimits(tx);
  // The first query fixes the snapshot, and a table that is rewritten after that would look empty.
  if (expected.length > 0) {
    await tx.$client.unsafe(`lock table ${namesOf(expected)} in access share mode`);
  }
  const migrations = await appliedMigrations(tx.$client);
  if (migrations.length === 0) throw new Refusal("not_found", "database_without_portal");
  if (!areKnown(migrations, knownMigrations())) throw new StartupError("database_newer");
  const tables = await listTables(tx);
  if (namesOf(tables) !== namesOf(expected)) return undefined;
  const [blueprint, sequences] = [await readBlueprint(tx), await listSequences(tx)];
  const createdAt = new Date().toISOString();
  return manifestSchema.parse({ version, createdAt, migrations, blueprint, tables, sequences });
}

/**
 * Returns false, having written nothing, if a schema change got in the way and it must be retried.
 */
async function tryWriting(output: Writable, { onTable }: BackupOptions): Promise<boolean> {
  const expected = await listTables(db("bulk"));
  const write = async (tx: Transaction) => {
    const manifest = await takeSnapshot(tx, expected);
    if (!manifest) return false;
    const bytes = archiveBytes(manifest, async ({ name, columns }) => {
      await onTable?.(name);
      return tx.$client.unsafe(`copy ${name} (${columns.join(", ")}) to stdout`).readable();
    });
    await pipeline(bytes, createGzip({ level: COMPRESSION }), output);
    return true;
  };
  return transaction(write, { pool: "bulk", snapshot: true }).catch((error) => {
    if (!output.destroyed && RETRYABLE.includes(databaseCode(error) ?? "")) return false;
    throw error;
  });
}

/** Writes the whole portal, as it is at one moment, while it is being read and edited. */
export async function backUp(
  actor: Actor,
  file: string,
  options: BackupOptions = {},
): Promise<void> {
  requireSuperUser(actor);
  await replaceFile(file, async (output) => {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (await tryWriting(output, options)) return;
    }
    throw new Error("its tables kept changing");
  }).catch((error) => {
    if (isRefusal(error) || error instanceof StartupError) throw error;
    // Cut the temporary file's name from the system's message, since that file is gone.
    const reason = reasonOf(error).replace(/, \w+ '.*/, "");
    throw new Refusal("unavailable", "backup_not_written", { file, reason });
  });
}
