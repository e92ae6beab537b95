import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { useDatabase } from "@/test/database";
import { listing, makeDataset } from "@/test/datasets";
import { quickFilterSql } from "./filter";
import { selectValues } from "./run";

useDatabase();

test("a pattern that stands for many words is still looked up in the index", async () => {
  const rows = Array.from({ length: 5000 }, (_, at) => [`c${at}`]);
  await makeDataset("codes", { fields: [{ identifier: "code" }] }, rows);
  for (const [q, found] of [
    ["c10*", 111],
    ["*11", 50],
  ] as const) {
    const { plan, total } = await listing("codes", { q });
    expect(total).toBe(found);
    const where = await quickFilterSql(db(), plan, rows.length);
    const query = sql`explain select _record_id from datastore.ds_codes where ${where} limit 10001`;
    expect((await selectValues(db(), query)).join()).toMatch(/Bitmap Index Scan on of_\d+_words/);
  }
});
