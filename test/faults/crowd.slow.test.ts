import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { closeDatabase, db } from "@/db/connection";
import { ask } from "../cluster/client";
import { datacamp, type Serving, serve, temporaryFolder } from "../portal";
import { eventually } from "../processes";
import { csvOf, databaseOf } from "./portal";

const [VISITORS, STALLED, SECONDS, RECORDS] = [200, 5, 60, 40_000];
const MOST_MEGABYTES = 1024;
const TOWNS = ["Nitra", "Zvolen", "Prešov", "Martin", "Trnava"];

const folder = temporaryFolder();
const env = { DATACAMP_DATA_DIR: folder.path, DATABASE_URL: "" };
let server: Serving;

afterAll(async () => {
  await closeDatabase(0);
  await server.stop();
  folder.remove();
});

const PATHS: ((n: number) => string)[] = [
  () => "/sk",
  (n) => `/en/datasets/gifts?page=${1 + (n % 40)}`,
  (n) => `/sk/datasets/gifts?q=zvolen&amount.gt=${n}&sort=-amount`,
  (n) => `/en/datasets/gifts/records/${1 + (n % RECORDS)}`,
  (n) => `/en/search?q=c${n}`,
  (n) => `/api/v1/datasets/gifts/records?q=c${n}*&facet=town`,
  () => "/en/datasets/missing",
];

function megabytesOf({ child }: Serving) {
  const { stdout } = spawnSync("ps", ["-o", "rss=", "-p", String(child.pid)], { encoding: "utf8" });
  return Math.round(Number(stdout) / 1024);
}

/** Each file is far larger than what the sockets in between can hold. */
async function stalledDownload() {
  const request = get(`${server.url}/api/v1/datasets/gifts/export.json`, { agent: false });
  const [response] = (await once(request, "response")) as [IncomingMessage];
  expect(response.statusCode).toBe(200);
  return response.pause().on("error", () => {});
}

const downloads = async () =>
  (await db().$client`select from pg_stat_activity where query ~ '^copy ' and state = 'active'`)
    .length;

test("200 visitors and stalled downloads for a minute: no failure, and bounded memory", async () => {
  server = await serve(env);
  process.env.DATABASE_URL = databaseOf(folder.path);
  const note = "-".repeat(600);
  const rows = Array.from({ length: RECORDS }, (_, n) => [
    `c${n}`,
    `${TOWNS[n % 5]}`,
    `${n}`,
    note,
  ]);
  const file = csvOf(rows, "code,town,amount,note");
  expect((await datacamp(["load", "-", "--dataset=gifts", "--publish"], env, file)).code).toBe(0);
  const stalled = await Promise.all(Array.from({ length: STALLED }, stalledDownload));

  const end = Date.now() + SECONDS * 1000;
  const unexpected: string[] = [];
  const memory: number[] = [];
  let asked = 0;
  async function visit() {
    while (Date.now() < end) {
      const path = String(PATHS[asked % PATHS.length]?.(asked++));
      const { status } = await ask(server.url + path, { headers: { "accept-encoding": "gzip" } });
      if (status !== (path.endsWith("missing") ? 404 : 200)) unexpected.push(`${status} ${path}`);
    }
  }
  async function watch() {
    for (; Date.now() < end; await sleep(1000)) memory.push(megabytesOf(server));
  }
  await Promise.all([watch(), ...Array.from({ length: VISITORS }, visit)]);
  console.log(`${asked} requests; MB every 10 s: ${memory.filter((_, at) => at % 10 === 0)}`);

  expect(unexpected).toEqual([]);
  expect(server.output.stderr).not.toContain('"level":"error"');
  expect(Math.max(...memory)).toBeLessThan(MOST_MEGABYTES);
  expect(await downloads()).toBe(STALLED);
  for (const download of stalled) download.destroy();
  await eventually(async () => expect(await downloads()).toBe(0));
});
