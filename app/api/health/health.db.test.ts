import { expect, test } from "vitest";
import { closeDatabase } from "@/db/connection";
import { asAdmin, useDatabase } from "@/test/database";
import { GET } from "./route";

useDatabase();

test("health follows the database down and up again", async () => {
  const name = new URL(String(process.env.DATABASE_URL)).pathname.slice(1);
  expect((await GET()).status).toBe(200);
  await asAdmin(`alter database ${name} allow_connections false`);
  await closeDatabase();
  expect((await GET()).status).toBe(503);
  await asAdmin(`alter database ${name} allow_connections true`);
  expect((await GET()).status).toBe(200);
});
