import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { db } from "@/db/connection";
import { consume } from "@/lib/base/rate-limit/limiter";
import { ask } from "../cluster/client";
import { workbook } from "../import/workbook";
import { datacamp, temporaryFolder } from "../portal";
import { useServedPortal } from "../served-portal";
import { type Client, csvOf, makeClient, makeTowns } from "./portal";

const MIB = 2 ** 20;
const TOWNS = "/datasets/towns";

// The figures are written out, so that a change of lib/base/limits.ts cannot pass unnoticed.
const portal = useServedPortal(() => ({ DATACAMP_RATE_LIMIT: "" }));
let client: Client;

beforeAll(async () => {
  client = await makeClient(portal);
  await makeTowns("towns", 3);
});

const list = (query: string) => client.api("GET", `${TOWNS}/records?${query}`);
const fields = (count: number) => Array.from({ length: count }, (_, n) => ({ title: `f${n}` }));

const LIMITS: [string, number, string, (size: number) => ReturnType<Client["api"]>][] = [
  ["characters of a search", 500, "500", (size) => list(`q=${"a".repeat(size)}`)],
  ["terms of a search", 32, "32", (size) => list(`q=${"a+".repeat(size)}`)],
  ["conditions", 50, "50", (size) => list("town.ne=a&".repeat(size))],
  ["records in a reply", 1000, "1,000", (size) => list(`limit=${size}`)],
  [
    "fields of a new dataset",
    300,
    "300",
    (size) => client.api("POST", "/datasets", { title: `Wide ${size}`, fields: fields(size) }),
  ],
  [
    "bytes of a value",
    MIB,
    "1 MiB",
    (size) => client.api("POST", `${TOWNS}/records`, { town: "-".repeat(size) }),
  ],
  [
    "bytes of a JSON request",
    10 * MIB,
    "10 MiB",
    (size) =>
      client.api("POST", `${TOWNS}/records`, '{"town": "a"}'.padEnd(size > 10 * MIB ? 0 : size), {
        "content-length": String(size),
        "content-type": "application/json",
      }),
  ],
  [
    "characters of an expression",
    2000,
    "2,000",
    (size) =>
      client.api("POST", `${TOWNS}/fields`, {
        identifier: `long_${size}`,
        expression: `'${"x".repeat(size - 2)}'`,
      }),
  ],
];

test.each(LIMITS)("%s: %d pass, and one more is refused by name", async (_, most, named, send) => {
  const [within, past] = [await send(most), await send(most + 1)];
  expect(within.status, within.text.slice(0, 500)).toBeLessThan(300);
  expect([400, 413, 422]).toContain(past.status);
  expect(past.text).toContain(named);
});

test("a dataset with 300 fields takes no other, by hand or from a file", async () => {
  const { api, ended } = client;
  await api("POST", "/datasets", { identifier: "full", fields: fields(300) });
  expect((await api("POST", "/datasets/full/fields", { title: "More" })).text).toContain("300");
  const { json } = await api(
    "POST",
    "/datasets/full/imports?unknown_columns=add",
    "f1,more\na,1\n",
  );
  expect((await ended(json.id)).error.code).toBe("too_many_fields");
});

test("a value over 1 MiB in a file refuses its row, and is not cut", async () => {
  const file = csvOf([["c1", "-".repeat(MIB + 1), "1"]]);
  const outcome = await client.ended((await client.api("POST", `${TOWNS}/imports`, file)).json.id);
  expect([outcome.status, JSON.stringify(outcome).includes("1 MiB")]).toEqual(["failed", true]);
});

test("a file over 2 GiB and a workbook over 100 MiB are refused unread", async () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  async function refusal(name: string, start: string | Buffer, size: number) {
    const file = join(folder.path, name);
    writeFileSync(file, start);
    truncateSync(file, size);
    return (await datacamp(["load", file, "--dataset=huge"], {})).stderr;
  }
  expect(await refusal("huge.csv", "a,b\n", 2048 * MIB + 1)).toMatch(/2,048 MiB|2 GiB/);
  const book = await workbook({ Data: { rows: [["a"]] } });
  expect(await refusal("huge.xlsx", book, 100 * MIB + 1)).toContain("100 MiB");
  const declared = { "content-length": String(2048 * MIB + 1) };
  expect((await client.api("POST", `${TOWNS}/imports`, "a,b\n", declared)).status).toBe(413);
});

test("a read is cancelled after 10 seconds with advice, but a download is not", async () => {
  await makeTowns("slow", 3);
  await db().$client.unsafe(`
    alter table datastore.ds_slow enable row level security, force row level security;
    create policy slow on datastore.ds_slow using (pg_sleep(3.6) is not null)`);
  const [api, page, download] = await Promise.all(
    ["/api/v1/datasets/slow/records", "/sk/datasets/slow", "/api/v1/datasets/slow/export.csv"].map(
      (path) => ask(portal.url + path),
    ),
  );
  expect(api?.status).toBe(503);
  expect(api?.text).toContain("longer than 10 seconds and was stopped. Narrow it");
  expect(page?.text).toContain("Dopyt trval dlhšie ako 10 sekúnd");
  expect(download?.text.match(/Nitra/g)).toHaveLength(3);
});

test("an address gets 1,200 API requests a minute, and a key its own", async () => {
  const from = "127.0.2.1";
  const call = (query = "") => ask(`${portal.url}/api/v1/nothing${query}`, { from });
  // Most are counted beforehand, or a busy machine would not send them all within the minute.
  await consume({ name: "api", max: 1200, seconds: 60 }, `address ${from}`, 1100);
  const statuses = new Set<number | undefined>();
  for (let round = 0; round < 5; round++) {
    const replies = await Promise.all(Array.from({ length: 20 }, () => call()));
    for (const { status } of replies) statuses.add(status);
  }
  expect([...statuses]).toEqual([404]);
  expect(await call()).toMatchObject({ status: 429, text: expect.stringMatching(/1,?200/) });
  expect((await call(`?api_key=${client.key}`)).status).toBe(404);
});
