import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { closeDatabase, db } from "@/db/connection";
import { startFieldTask } from "@/lib/dictionary/fields/field-job";
import { getView } from "@/lib/dictionary/reading/views";
import { changeMany } from "@/lib/records/bulk/bulk";
import { DATACAMP, launch, type Serving, serve, temporaryFolder } from "../portal";
import { eventually } from "../processes";
import { childrenOf, killPostgres } from "./kill";
import {
  type Client,
  closeGate,
  csvOf,
  databaseOf,
  expectSound,
  makeClient,
  makeTowns,
  rowsOf,
  waitingForLocks,
} from "./portal";

/** More than a bulk change does without a job. */
const RECORDS = 1500;
const FILE = csvOf(rowsOf(RECORDS, "Zvolen", RECORDS + 1));

const folder = temporaryFolder();
const env = { DATACAMP_DATA_DIR: folder.path, DATABASE_URL: "", DATACAMP_RATE_LIMIT: "0" };
const portal = { url: "" };
let server: Serving;
let client: Client;

async function start() {
  server = await serve(env);
  portal.url = server.url;
}

beforeAll(async () => {
  await start();
  process.env.DATABASE_URL = databaseOf(folder.path);
  client = await makeClient(portal);
  await makeTowns("corrected", 3);
});

afterAll(async () => {
  await closeDatabase(0);
  await server.stop();
  folder.remove();
});

const KILLS: Record<string, (busy: number[]) => Promise<unknown> | undefined> = {
  async server() {
    server.child.kill("SIGKILL");
    await server.ended;
    await start();
  },
  runner() {
    const children = childrenOf(Number(server.child.pid));
    const runner = children.find(({ command }) => command.includes("job-runner"));
    process.kill(Number(runner?.pid), "SIGKILL");
  },
  postgres: (busy) => void killPostgres(folder.path, busy),
};

const amountType = async (dataset: string) =>
  (await client.api("GET", `/datasets/${dataset}`)).json.fields[2].type;

describe.each(Object.keys(KILLS))("kill -9 of the %s", (victim) => {
  const [imported, changed, retyped] = ["imported", "changed", "retyped"].map(
    (name) => `${name}_${victim}`,
  ) as [string, string, string];
  let importId: number;

  // Each of the three writes its records first and their counts last.
  beforeAll(async () => {
    const { actor, api } = client;
    for (const dataset of [imported, changed, retyped]) await makeTowns(dataset, RECORDS);
    const gate = await closeGate("datastore.record_counts");
    importId = (await api("POST", `/datasets/${imported}/imports?publish=true`, FILE)).json.id;
    const all = { query: "" };
    await changeMany(actor, { dataset: changed, selection: all, action: { move: "suspend" } });
    const datasetId = (await getView(actor, retyped)).dataset.id;
    await startFieldTask(actor, { datasetId, update: "amount", changes: { type: "integer" } }, 1);
    const busy = await eventually(async () => {
      const writers = await waitingForLocks(3);
      expect(writers).toHaveLength(3);
      return writers;
    });
    const edit = await api("PATCH", "/datasets/corrected/records/1", { town: `Before ${victim}` });
    expect(edit.status).toBe(200);

    await KILLS[victim]?.(busy);
    await gate.open();
    await eventually(async () => {
      const jobs = await db().$client`select state, attempts from jobs order by id desc limit 3`;
      expect([...jobs]).toEqual(Array(3).fill({ state: "done", attempts: 2 }));
    });
  });

  test("in an import: it runs again, and its records are there once", async () => {
    expect(await client.ended(importId)).toMatchObject({ status: "done", created: RECORDS });
    expect(await client.total(imported)).toBe(2 * RECORDS);
    expect(await client.total(imported, "q=zvolen")).toBe(RECORDS);
  });

  test("in a bulk change: every record is changed, with one entry in its history", async () => {
    expect(await client.total(changed)).toBe(0);
    expect(await client.total(changed, "status=suspended&q=nitra")).toBe(RECORDS);
    const history = await client.api("GET", `/datasets/${changed}/records/7/history`);
    expect(history.json.data.map(({ event }) => event)).toEqual(["created", "changed"]);
  });

  test("in a type change: every value is converted", async () => {
    expect(await amountType(retyped)).toBe("integer");
    expect(await client.total(retyped, "amount.gt=999")).toBe(RECORDS - 999);
  });

  test("the last acknowledged edit is there, and the check finds nothing", async () => {
    expect(await client.total("corrected", `q="before ${victim}"`)).toBe(1);
    await expectSound(env);
  });
});

test("work outside a job is absent, and its caller is told", async () => {
  for (const dataset of ["loaded", "waited"]) await makeTowns(dataset, 10);
  function load() {
    const args = [DATACAMP, "load", "-", "--dataset=loaded", "--publish"];
    const running = launch(process.execPath, args, { env });
    running.child.stdin?.end(FILE);
    return running;
  }
  const retype = () => client.api("PATCH", "/datasets/waited/fields/amount", { type: "integer" });

  const first = await closeGate("datastore.record_counts");
  const [killed, cutOff] = [load(), retype().catch((error) => error.code)];
  expect(await waitingForLocks(2)).toHaveLength(2);
  killed.child.kill("SIGKILL");
  await KILLS.server?.([]);
  await first.open();
  expect([(await killed.ended).stdout, await cutOff]).toEqual(["", "ECONNRESET"]);

  const second = await closeGate("datastore.record_counts");
  const [told, refused] = [load(), retype()];
  killPostgres(folder.path, await waitingForLocks(2));
  await second.open();
  expect(await refused).toMatchObject({ status: 503, json: { code: "database_unavailable" } });
  expect(await told.ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/datacamp: The database cannot be reached.*\n$/),
  });

  await eventually(async () => expect(await client.total("loaded")).toBe(10));
  expect([await amountType("waited"), await client.total("waited")]).toEqual(["string", 10]);
  await expectSound(env);
});
