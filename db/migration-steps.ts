import { join } from "node:path";
import { readMigrationFiles } from "drizzle-orm/migrator";
import type postgres from "postgres";
import { packageRoot } from "./package-root";
import { StartupError } from "./startup-error";

export interface Migration {
  id: number;
  statements: string[];
}

const CREATION = /^CREATE (?:UNLOGGED )?(SCHEMA|TABLE|VIEW|SEQUENCE|TYPE|FUNCTION) ([\w".]+)/gim;

export function knownMigrations(): Migration[] {
  const files = readMigrationFiles({ migrationsFolder: join(packageRoot(), "db", "migrations") });
  return files.map(({ folderMillis, sql }) => ({ id: folderMillis, statements: sql }));
}

export function areKnown(ids: number[], known: Migration[]): boolean {
  return ids.every((id) => known.some((migration) => migration.id === id));
}

export async function appliedMigrations(tx: postgres.TransactionSql): Promise<number[]> {
  const [log] = await tx`select to_regclass('migrations') as name`;
  const rows = log?.name ? await tx`select id from migrations order by id` : [];
  return rows.map((row) => Number(row.id));
}

/** Keeps other processes from migrating until the transaction ends. Returns what is applied. */
export async function lockMigrations(
  tx: postgres.TransactionSql,
  known: Migration[],
): Promise<number[]> {
  await tx`select pg_advisory_xact_lock(hashtextextended('datacamp migrations', 0))`;
  const applied = await appliedMigrations(tx);
  if (!areKnown(applied, known)) throw new StartupError("database_newer");
  return applied;
}

// Drizzle's own migrator takes no lock, and carries on when the database is newer than the code.
export async function applyMissing(tx: postgres.TransactionSql, known: Migration[]): Promise<void> {
  const applied = await lockMigrations(tx, known);
  await tx`
    create table if not exists migrations (
      id bigint primary key,
      applied_at timestamptz not null default now()
    )`;
  for (const { id, statements } of known) {
    if (applied.includes(id)) continue;
    for (const statement of statements) await tx.unsafe(statement);
    await tx`insert into migrations (id) values (${id})`;
  }
}

/** Drops what these migrations create, with its data. Whatever else the database holds stays. */
export async function dropMigrated(
  tx: postgres.TransactionSql,
  applied: Migration[],
): Promise<void> {
  const source = applied.flatMap(({ statements }) => statements).join("\n");
  for (const [, kind, name] of [...source.matchAll(CREATION)].reverse()) {
    await tx.unsafe(`drop ${kind} if exists ${name} cascade`);
  }
  await tx`drop table if exists migrations`;
}
