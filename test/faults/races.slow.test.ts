import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { addField } from "@/lib/dictionary/fields/add-fields";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { lockDataset } from "@/lib/dictionary/lock";
import { renameDataset } from "@/lib/dictionary/rename";
import { inChangeTransaction, type RewriteOptions } from "@/lib/dictionary/rewrite";
import { startImport } from "@/lib/import/run/start";
import { openDraft } from "@/lib/import/uploads/draft";
import { receiveUpload } from "@/lib/import/uploads/uploads";
import { OPERATOR } from "@/lib/model/access/actor";
import { changeMany } from "@/lib/records/bulk/bulk";
import { uploadOf } from "../imports";
import { eventually } from "../processes";
import { useServedPortal } from "../served-portal";
import {
  type Client,
  closeGate,
  csvOf,
  expectSound,
  makeClient,
  makeTowns,
  rowsOf,
  waitingForLocks,
} from "./portal";

const portal = useServedPortal();
let client: Client;

beforeAll(async () => {
  client = await makeClient(portal);
});
afterAll(() => expectSound({}));

async function upload(dataset: string, file: string, query = "") {
  const path = `/datasets/${dataset}/imports?publish=true&${query}`;
  return (await client.api("POST", path, file)).json.id as number;
}

/** Starts these one by one, and lets none commit until all are under way. Gives their outcomes. */
async function together(...starts: (() => Promise<number>)[]) {
  const gate = await closeGate("datastore.record_counts");
  const ids: number[] = [];
  for (const start of starts) await waitingForLocks(ids.push(await start()));
  await gate.open();
  return Promise.all(ids.map(client.ended));
}

test("two imports, one of which adds a field, both land whole", async () => {
  await makeTowns("plain", 0);
  const wider = csvOf([["Slovakia", "c0", "Martin"]], "country,code,town");
  const outcomes = await together(
    () => upload("plain", csvOf(rowsOf(500, "Zvolen"))),
    () => upload("plain", csvOf(rowsOf(300, "Prešov"))),
    () => upload("plain", wider, "unknown_columns=add"),
  );
  expect(outcomes.map(({ created }) => created)).toEqual([500, 300, 1]);
  expect(await client.total("plain")).toBe(801);
  expect(await client.total("plain", "country.eq=Slovakia&town.eq=Martin")).toBe(1);
});

test("two imports by key add each new key once", async () => {
  await makeTowns("keyed", 100);
  const outcomes = await together(
    () => upload("keyed", csvOf(rowsOf(200, "Zvolen")), "key=code"),
    () => upload("keyed", csvOf(rowsOf(300, "Prešov").reverse()), "key=code"),
  );
  expect(outcomes).toMatchObject([
    { created: 100, updated: 100 },
    { created: 100, updated: 200 },
  ]);
  expect([await client.total("keyed"), await client.total("keyed", "q=presov")]).toEqual([
    300, 300,
  ]);
});

test("an import by key and a bulk change that meet the records in another order", async () => {
  await makeTowns("crossed", 2000);
  // The import stops after the second half, and goes on to the first, which its file lacks.
  const gate = await closeGate("record_history");
  const file = csvOf(rowsOf(1000, "Zvolen", 1001));
  const id = await upload("crossed", file, "key=code&missing=suspend");
  await waitingForLocks(1);
  const everything = { dataset: "crossed", selection: { query: "" } };
  await changeMany(client.actor, { ...everything, action: { quality: "doubtful" } });
  await waitingForLocks(2);
  await gate.open();
  expect(await client.ended(id)).toMatchObject({ status: "done", updated: 1000, suspended: 1000 });
  await eventually(async () => {
    const [job] = await db().$client`select state from jobs order by id desc limit 1`;
    expect(job?.state).toBe("done");
  });
});

test("an import whose fields trade names while it waits fills the fields that were chosen", async () => {
  const { actor, api } = client;
  await makeTowns("traded", 0);
  const datasetId = (await api("GET", "/datasets/traded")).json.id;
  const id = await receiveUpload(actor, uploadOf("first,second\nc1,Nitra\n"));
  await openDraft(actor, id, { datasetId });
  const trade: RewriteOptions = {
    async finish(tx) {
      const mapping = { 0: { field: "code" }, 1: { field: "town" } };
      await startImport(actor, id, { target: { datasetId }, settings: {}, mapping });
      await waitingForLocks(1);
      // With the rename that this transaction has made, it is as if two more had followed at once.
      await tx.$client.unsafe(`
        alter table datastore.ds_traded rename code to town;
        alter table datastore.ds_traded rename spare to code;
        update fields set identifier = 'town' where dataset_id = ${datasetId} and slot = 1;
        update fields set identifier = 'code' where dataset_id = ${datasetId} and slot = 2`);
    },
  };
  await updateField(actor, "traded", "town", { identifier: "spare" }, trade);
  expect(await client.ended(id)).toMatchObject({ status: "done", created: 1 });
  const { json } = await api("GET", "/datasets/traded/records/1");
  expect(json).toMatchObject({ town: "c1", code: "Nitra" });
});

test("a type change waits for a running import, and converts its records too", async () => {
  await makeTowns("retyped", 10);
  const gate = await closeGate("datastore.record_counts");
  const id = await upload("retyped", csvOf(rowsOf(90, "Zvolen", 11)));
  await waitingForLocks(1);
  const change = client.api("PATCH", "/datasets/retyped/fields/amount", { type: "integer" });
  await waitingForLocks(2);
  await gate.open();
  expect([(await change).status, (await client.ended(id)).created]).toEqual([200, 90]);
  expect(await client.total("retyped", "amount.gt=5")).toBe(95);
});

test("twelve editors lose no update, while the table is rewritten under them", async () => {
  const { api } = client;
  await makeTowns("edited", 13);
  const counter = "/datasets/edited/records/1";
  async function editor(own: number) {
    for (let added = 0; added < 2; ) {
      const { json, headers } = await api("GET", counter);
      const amount = String(Number(json.amount) + 1);
      const { status, text } = await api(
        "PATCH",
        counter,
        { amount },
        { "if-match": `${headers.etag}` },
      );
      expect([200, 409, 412], text).toContain(status);
      if (status === 200) added++;
    }
    await eventually(async () => {
      const { status } = await api("PATCH", `/datasets/edited/records/${own}`, { town: "Mine" });
      expect(status).toBe(200);
    });
  }
  async function rewrite() {
    for (const type of ["text", "string", "text"] as const) {
      await updateField(OPERATOR, "edited", "code", { type }, { lockTimeout: 60_000 });
    }
  }
  await Promise.all([rewrite(), ...Array.from({ length: 12 }, (_, at) => editor(at + 2))]);
  expect((await api("GET", counter)).json.amount).toBe("25");
  expect(await client.total("edited", "q=mine")).toBe(12);
});

const CHANGES: Record<string, (dataset: string, work: RewriteOptions) => Promise<unknown>> = {
  swap: (dataset, work) => updateField(OPERATOR, dataset, "code", { type: "text" }, work),
  derive: (dataset, work) =>
    addField(OPERATOR, dataset, { identifier: "loud", expression: "upper(town)" }, work),
  rename: (dataset, work) => updateField(OPERATOR, dataset, "code", { identifier: "id" }, work),
  removal: (dataset, work) => removeField(OPERATOR, dataset, "code", work),
  move: (dataset, work) =>
    inChangeTransaction(work, async (tx) => {
      const { view } = await lockDataset(tx, OPERATOR, dataset, "structure");
      await renameDataset(tx, view.dataset, `${dataset}_2`, work);
    }),
};

test.each(Object.keys(CHANGES))("reads that a %s overtakes get their records", async (dataset) => {
  await makeTowns(dataset, 3);
  const id = (await client.api("GET", `/datasets/${dataset}`)).json.id;
  const paths = [
    `/en/datasets/${dataset}?sort=town`,
    `/en/datasets/${dataset}/records/2`,
    `/en/search?q=nitra+dataset:${dataset}`,
    `/en/datasets/${dataset}/feed.atom`,
    `/api/v1/datasets/${dataset}/records?q=nitra`,
    `/api/v1/datasets/${dataset}/changes`,
    `/api/v1/datasets/${dataset}/export.csv`,
    `/api/record?api_key=${client.key}&dataset_id=${id}&record_id=1`,
  ];
  let replies: Promise<Response>[] = [];
  await CHANGES[dataset]?.(dataset, {
    // The table is locked by now, and the readers still find the old description.
    async finish() {
      const asRouter = fetch(`${portal.url}/en/datasets/${dataset}`, { headers: { rsc: "1" } });
      replies = [...paths.map((path) => fetch(portal.url + path)), asRouter];
      await waitingForLocks(replies.length);
    },
  });
  for (const reply of await Promise.all(replies)) {
    const found = /Nitra|NEXT_REDIRECT.{9,30}move_2/.test(await reply.text());
    expect([reply.url, reply.status, found]).toEqual([reply.url, 200, true]);
  }
});
