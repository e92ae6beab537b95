import { randomBytes } from "node:crypto";
import postgres from "postgres";
import { afterAll, beforeAll, inject } from "vitest";
import { closeDatabase } from "@/db/connection";

/** Runs one statement as the superuser of the test server. */
export async function asAdmin(statement: string) {
  const admin = postgres(inject("adminUrl"), { max: 1, onnotice: () => {} });
  try {
    return await admin.unsafe(statement);
  } finally {
    await admin.end();
  }
}

/** Call at the top of a `*.db.test.ts` file: its tests share one new, migrated database. */
export function useDatabase() {
  const name = `test_${randomBytes(8).toString("hex")}`;

  beforeAll(async () => {
    const url = new URL(inject("templateUrl"));
    const template = url.pathname.slice(1);
    await asAdmin(`create database ${name} template ${template} owner ${url.username}`);
    url.pathname = name;
    process.env.DATABASE_URL = url.href;
  });

  afterAll(async () => {
    await closeDatabase();
    await asAdmin(`drop database if exists ${name} with (force)`);
  });
}

/** Does the work in a new database that has no tables, and then returns to the file's own. */
export async function inEmptyDatabase<Result>(work: () => Promise<Result>) {
  const own = new URL(String(process.env.DATABASE_URL));
  const name = `test_${randomBytes(8).toString("hex")}`;
  await asAdmin(`create database ${name} owner ${own.username}`);
  await closeDatabase();
  process.env.DATABASE_URL = new URL(name, own).href;
  try {
    return await work();
  } finally {
    await closeDatabase();
    process.env.DATABASE_URL = own.href;
    await asAdmin(`drop database ${name} with (force)`);
  }
}
