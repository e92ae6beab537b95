import { randomBytes } from "node:crypto";
import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { DOWNLOAD_SLOTS, db, transaction } from "@/db/connection";
import type { Column } from "@/lib/datastore/sql/columns";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { addRows, listing, makeDataset } from "@/test/datasets";
import { bytesOf, download, planOf, startDownload } from "@/test/downloads";
import { SLOTS_OF_ONE_CLIENT } from "./client-slots";
import { openDownload } from "./download";
import { exportColumns } from "./export";
import { EXPORT_FORMATS, EXTENSIONS } from "./formats";

useDatabase();

/** More than all the buffers between the database and the reader hold. */
const RECORDS = 300;

async function openTransactions() {
  const rows = await db().execute(sql`select state from pg_stat_activity
    where datname = current_database() and backend_type = 'client backend'
      and xact_start is not null and pid <> pg_backend_pid()`);
  return rows.map((row) => row.state);
}

const expectAllFreed = () => expect.poll(openTransactions, { timeout: 30_000 }).toEqual([]);

beforeAll(async () => {
  const body = randomBytes(50_000).toString("hex");
  const rows = Array.from({ length: RECORDS }, () => [body]);
  await makeDataset("large", { fields: [{ identifier: "body", type: "text" }] }, rows);
  const short = rows.map(() => [randomBytes(15_000).toString("hex")]);
  await makeDataset("sheet", { fields: [{ identifier: "body", type: "text" }] }, short);
});

test("the database waits for a slow reader, who gets the records of one moment", async () => {
  const body = await startDownload("large", "csv");
  await addRows("large", [["later"]]);
  expect(await openTransactions()).toEqual(["active"]);
  expect(String(await bytesOf(body)).match(/\r\n/g)).toHaveLength(RECORDS + 1);
  await expectAllFreed();
});

test.each(EXTENSIONS)("a client that leaves a %s download frees its connection", async (format) => {
  const body = await startDownload("sheet", format);
  expect(await openTransactions()).toHaveLength(1);
  await body.cancel();
  await expectAllFreed();
});

test("a client that leaves before the first byte stops the query", async () => {
  const plan = await planOf("sheet");
  const slow: Column = { name: "slow", type: "text", value: sql`pg_sleep(600)::text` };
  const request = new AbortController();
  const opening = openDownload(plan, EXPORT_FORMATS.csv.writer([slow], {}), {
    client: "anybody",
    signal: request.signal,
  });
  const sleeping = sql`select from pg_stat_activity
    where datname = current_database() and wait_event = 'PgSleep'`;
  await expect.poll(() => db().execute(sleeping), { timeout: 30_000 }).toHaveLength(1);
  request.abort();
  await expect(opening).rejects.toMatchObject({ code: "download_interrupted" });
  await expectAllFreed();
});

test("a stalled client is dropped", async () => {
  const body = await startDownload("large", "csv", "", { stallMilliseconds: 20 });
  await expectAllFreed();
  await expect(bytesOf(body)).rejects.toMatchObject({ code: "download_interrupted" });
});

async function failingAt(id: number, format: (typeof EXTENSIONS)[number]) {
  const plan = await planOf("sheet");
  // Being volatile, it is computed after any sorting.
  const value = sql`1 / (_record_id - ${id}) + floor(random())::int`;
  const columns: Column[] = [...exportColumns(plan.view), { name: "n", type: "integer", value }];
  return openDownload(plan, EXPORT_FORMATS[format].writer(columns, {}), { client: "anybody" });
}

test.each(EXTENSIONS)("a failure part-way breaks a %s download", async (format) => {
  const body = await failingAt(RECORDS, format);
  await expect(bytesOf(body)).rejects.toThrow("division by zero");
  await expectAllFreed();
});

test("a failure at the first record comes before any byte", async () => {
  await expect(failingAt(1, "csv")).rejects.toThrow("division by zero");
  await expectAllFreed();
});

test("a lost connection breaks the download", async () => {
  const body = await startDownload("large", "csv");
  await db().execute(sql`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and query like 'copy (%'`);
  await expect(bytesOf(body)).rejects.toThrow();
});

test("a client gets only its share of the slots, and with all taken, pages and imports go on", async () => {
  const take = (length: number, client: string) =>
    Promise.all(Array.from({ length }, () => startDownload("large", "csv", "", { client })));
  const bodies = await take(SLOTS_OF_ONE_CLIENT, "greedy");
  await expect(take(1, "greedy")).rejects.toMatchObject({ code: "too_many_downloads" });
  const waiting = take(1, "greedy");
  await bodies.pop()?.cancel();
  bodies.push(...(await waiting), ...(await take(DOWNLOAD_SLOTS - SLOTS_OF_ONE_CLIENT, "other")));
  expect((await listing("sheet", "limit=1")).total).toBe(RECORDS);
  expect(await db("bulk").execute(sql`select`)).toHaveLength(1);
  await expect(download("sheet", "csv")).rejects.toMatchObject({ code: "downloads_busy" });
  await Promise.all(bodies.map((body) => body.cancel()));
  expect(String(await download("sheet", "csv", "q=nothing"))).toBe("_record_id,body\r\n");
});

test("a download gives way to a change of the fields", async () => {
  const body = await startDownload("large", "csv");
  await transaction((tx) => addFields(OPERATOR, "large", [{ identifier: "more" }], tx));
  await expect(bytesOf(body)).rejects.toMatchObject({ code: "download_interrupted" });
});
