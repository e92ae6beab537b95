import { pipeline } from "node:stream/promises";
import type { Transaction } from "@/db/connection";
import { type Definition, readBlueprint } from "@/lib/datastore/schema";
import type { ArchiveReader } from "./archive";
import { listSequences, listTables, suspendChecks } from "./catalogue";
import type { Manifest } from "./manifest";

export interface LoadListeners {
  onTable?(name: string): void;
  /** Called for a table in the archive that is not Datacamp's. It is skipped. */
  onForeignTable?(name: string): void;
}

async function create(tx: Transaction, definitions: Definition[]): Promise<void> {
  for (const { statement } of definitions) await tx.$client.unsafe(statement);
}

/** Fills a database that has the archive's migrations with its datasets' tables and all rows. */
export async function loadArchive(
  tx: Transaction,
  archive: ArchiveReader,
  { blueprint, tables, sequences }: Manifest,
  { onTable, onForeignTable }: LoadListeners,
): Promise<void> {
  const sql = tx.$client;
  const migrated = new Set((await readBlueprint(tx)).map(({ object }) => object));
  const missing = blueprint.filter(({ object }) => !migrated.has(object));
  const resumeChecks = await suspendChecks(tx);
  await create(
    tx,
    missing.filter(({ afterRows }) => !afterRows),
  );
  const present = new Set(
    [...(await listTables(tx)), ...(await listSequences(tx))].map(({ name }) => name),
  );
  for (const { name, columns } of tables) {
    if (!present.has(name)) {
      onForeignTable?.(name);
      await archive.skip();
      continue;
    }
    onTable?.(name);
    // Migrations put rows in some tables, such as the first roles.
    await sql.unsafe(`truncate ${name}`);
    const copy = sql.unsafe(`copy ${name} (${columns.join(", ")}) from stdin (freeze)`);
    await pipeline(archive.section(), await copy.writable());
  }
  for (const { name, value, used } of sequences.filter(({ name }) => present.has(name))) {
    await sql`select setval(${name}::text::regclass, ${value}::text::bigint, ${used})`;
  }
  await create(
    tx,
    missing.filter(({ afterRows }) => afterRows),
  );
  await resumeChecks();
}
