import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { db, type Transaction, transaction } from "@/db/connection";
import { appliedMigrations, areKnown, knownMigrations } from "@/db/migration-steps";
import { StartupError } from "@/db/startup-error";
import { type Actor, requireSuperUser } from "@/lib/access/actor";
import { readBlueprint } from "@/lib/datastore/blueprint";
import { deferStructureChanges } from "@/lib/dictionary/lock";
import { asRefusal, databaseCode } from "@/lib/errors/database";
import { Refusal } from "@/lib/errors/refusal";
import { version } from "@/package.json";
import { archiveBytes } from "./archive";
import { liftTimeLimits, listSequences, listTables } from "./catalogue";
import type { Manifest, Table } from "./manifest";
import { replaceFile } from "./replace-file";

/** A table was dropped or renamed before we had it locked, or whoever alters it has deadlocked. */
const OVERTAKEN = ["42P01", "40P01"];
const ATTEMPTS = 20;

/** Higher levels take twice the time to save a tenth. */
const COMPRESSION = 3;

export interface BackupOptions {
  onTable?(name: string): void;
}

const namesOf = (tables: Table[]) => tables.map(({ name }) => name).join(", ");

/** Nothing, when a table came or went since `expected` was listed. */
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
  await deferStructureChanges(tx);
  const [blueprint, sequences] = [await readBlueprint(tx), await listSequences(tx)];
  return { version, createdAt: new Date().toISOString(), migrations, blueprint, tables, sequences };
}

async function save(tx: Transaction, manifest: Manifest, file: string, options: BackupOptions) {
  const bytes = archiveBytes(manifest, ({ name, columns }) => {
    options.onTable?.(name);
    return tx.$client.unsafe(`copy ${name} (${columns.join(", ")}) to stdout`).readable();
  });
  try {
    await replaceFile(file, (output) =>
      pipeline(bytes, createGzip({ level: COMPRESSION }), output),
    );
  } catch (error) {
    if (asRefusal(error) || !(error instanceof Error && "syscall" in error)) throw error;
    const [reason = ""] = error.message.split(",");
    throw new Refusal("unavailable", "backup_not_written", { file, reason });
  }
}

/** Writes the whole portal, as it is at one moment, while it is being read and edited. */
export async function backUp(
  actor: Actor,
  file: string,
  options: BackupOptions = {},
): Promise<void> {
  requireSuperUser(actor);
  for (let attempt = 1, saved = false; !saved; attempt++) {
    const expected = await listTables(db("bulk"));
    saved = await transaction(
      async (tx) => {
        const manifest = await takeSnapshot(tx, expected);
        if (manifest) await save(tx, manifest, file, options);
        return manifest !== undefined;
      },
      { pool: "bulk", snapshot: true },
    ).catch((error) => {
      if (attempt < ATTEMPTS && OVERTAKEN.includes(databaseCode(error) ?? "")) return false;
      throw error;
    });
  }
}
