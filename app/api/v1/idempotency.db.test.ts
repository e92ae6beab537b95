import { sql } from "drizzle-orm";
import { beforeAll, expect, test, vi } from "vitest";
import { db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { receipts } from "@/db/schema/receipts";
import { setGrants } from "@/lib/accounts/roles/grants";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { OPERATOR } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { forgetOldReceipts } from "@/lib/receipts/once";
import { listRecords } from "@/lib/records/read/list";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { router } from "./_core/router";
import { openApiDocument } from "./_openapi/document";
import { replayOf } from "./_operations/replays";
import { OPERATIONS } from "./operations";

useDatabase();

const answer = router(OPERATIONS);
let admin: string;
let made = 0;

beforeAll(async () => {
  vi.stubEnv("DATACAMP_SECRET", "a secret for tests");
  vi.stubEnv("DATACAMP_RATE_LIMIT", "0");
  admin = await issueKey(await makeUser({ superUser: true }));
});

async function post(path: string, key: string, body: object | string, as = admin) {
  const response = await answer(
    new Request(`http://localhost/api/v1${path}`, {
      method: "POST",
      headers: { authorization: `Bearer ${as}`, "idempotency-key": key },
      body: typeof body === "string" ? body : JSON.stringify(body),
    }),
  );
  const { status, headers } = response;
  const [location, replayed] = [headers.get("location"), headers.has("idempotent-replayed")];
  return { status, location, replayed, json: await response.json() };
}

async function newDataset() {
  const dataset = `things_${++made}`;
  await makeDataset(dataset, { fields: [{ identifier: "name" }, { identifier: "note" }] }, []);
  async function count() {
    return (
      await listRecords(await getView(OPERATOR, dataset), { ...ALL_RECORDS, statuses: ["new"] })
    ).total;
  }
  return { dataset, path: `/datasets/${dataset}/records`, count };
}

test("a record that is sent again is stored once, with the first reply", async () => {
  const { path, count } = await newDataset();
  const first = await post(path, "again", { name: "Nitra" });
  expect(first).toMatchObject({ status: 201, replayed: false, location: `/api/v1${path}/1` });
  expect(await post(path, '"again"', { name: "Nitra" })).toEqual({ ...first, replayed: true });
  expect(await count()).toBe(1);
  expect((await post(path, "on purpose", { name: "Nitra" })).json._record_id).not.toBe(1);
  expect(await count()).toBe(2);
});

test("of twenty at once, one is carried out and all get its reply", async () => {
  const { path, count } = await newDataset();
  const replies = await Promise.all(
    Array.from({ length: 20 }, () => post(path, "at once", { name: "Nitra" })),
  );
  expect(new Set(replies.map(({ status, json }) => JSON.stringify([status, json]))).size).toBe(1);
  expect(replies.filter(({ replayed }) => !replayed)).toMatchObject([{ status: 201 }]);
  expect(await count()).toBe(1);
});

test("a dataset or field whose identifier the first request took is answered as that was", async () => {
  for (const path of ["/datasets", "/datasets/twice/fields"]) {
    const send = () => post(path, path, { identifier: "twice" });
    const [a, b] = await Promise.all([send(), send()]);
    expect([a.status, b.status, a.replayed !== b.replayed]).toEqual([201, 201, true]);
    expect([b.json, b.location]).toEqual([a.json, a.location]);
  }
});

test("a file is imported once, and another file under its key is refused", async () => {
  const path = `/datasets/${(await newDataset()).dataset}/imports`;
  const file = `name\n${"Nitra\n".repeat(50_000)}`;
  const replies = await Promise.all([post(path, "file", file), post(path, "file", file)]);
  replies.push(await post(path, "file", file));
  expect(replies.map(({ status, json }) => [status, json.id])).toEqual(
    Array(3).fill([202, replies[0]?.json.id]),
  );
  expect((await post(path, "file", `${file}Žilina\n`)).json.code).toBe("idempotency_key_reused");
  expect(await db().$count(batches, sql`file_size = ${file.length}`)).toBe(1);
});

test("mended rows that are sent again get the counts of the first time", async () => {
  const dataset = "amounts";
  await makeDataset(dataset, { fields: [{ identifier: "amount", type: "integer" }] });
  const file = fileInMemory("amounts.csv", "amount\n1\ntwo\n");
  const { id } = await importFile(OPERATOR, file, { dataset, skipInvalid: true });
  const send = () => post(`/imports/${id}/rejected`, "mend", "_line,_problem,amount\n3,,2\n");
  const first = await send();
  expect(first.json.stored).toBe(1);
  expect(await send()).toEqual({ ...first, replayed: true });
});

test("a key is refused with another request, and belongs to its caller", async () => {
  const [one, other] = [await newDataset(), await newDataset()];
  await post(one.path, "mine", { name: "Nitra" });
  const reused = { status: 422, json: { code: "idempotency_key_reused" } };
  expect(await post(one.path, "mine", { name: "Žilina" })).toMatchObject(reused);
  expect(await post(other.path, "mine", { name: "Nitra" })).toMatchObject(reused);
  const colleague = await issueKey(await makeUser({ roles: ["data_editor"] }));
  expect(await post(one.path, "mine", { name: "Nitra" }, colleague)).toMatchObject({
    status: 201,
    replayed: false,
  });
  expect([await one.count(), await other.count()]).toEqual([2, 0]);
});

test("a refused request does not use up its key, and a malformed key is refused", async () => {
  const { path } = await newDataset();
  expect((await post(path, "mended", { nosuch: "x" })).status).toBe(400);
  expect((await post(path, "mended", { name: "Nitra" })).status).toBe(201);
  for (const key of ["", "é", "x".repeat(256)]) {
    expect((await post(path, key, { name: "Nitra" })).json.code).toBe("idempotency_key_invalid");
  }
});

test("a repeated reply has only what the caller may still see", async () => {
  const { dataset, path, count } = await newDataset();
  const user = await makeUser({ rights: ["create_record"] });
  const key = await issueKey(user);
  const send = () => post(path, "seen", { name: "Nitra", note: "hush" }, key);
  const done = { status: 409, json: { code: "request_already_done" } };
  const first = await send();
  expect(await send()).toEqual({ ...first, replayed: true });

  const address = { dataset, id: first.json._record_id };
  await editRecord(OPERATOR, address, { values: { name: "Not yet public" } });
  expect(await send()).toMatchObject(done);
  await editRecord(OPERATOR, address, { metadata: { _status: "published" } });
  await updateField(OPERATOR, dataset, "note", { hidden: true });
  const { status, json } = await send();
  expect([status, json.name, "note" in json]).toEqual([201, "Not yet public", false]);
  await updateDataset(OPERATOR, dataset, { published: false });
  expect(await send()).toMatchObject(done);
  await updateDataset(OPERATOR, dataset, { published: true });
  await destroyRecord(OPERATOR, address);
  expect(await send()).toMatchObject(done);
  await setGrants(OPERATOR, { id: user.userId, roles: [], rights: [], superUser: false });
  expect((await send()).status).toBe(403);
  expect(await count()).toBe(0);
});

test("a key is forgotten after a day", async () => {
  const { path, count } = await newDataset();
  async function sendAfter(hours: number) {
    await db()
      .update(receipts)
      .set({ createdAt: sql`now() - make_interval(hours => ${hours})` });
    await forgetOldReceipts.run(new AbortController().signal);
    await post(path, "old", { name: "Nitra" });
    return count();
  }
  expect([await sendAfter(0), await sendAfter(23), await sendAfter(25)]).toEqual([1, 1, 2]);
});

test("every POST that writes documents the header and can repeat its reply", async () => {
  const { paths } = openApiDocument(OPERATIONS, "en");
  for (const operation of OPERATIONS.filter(
    ({ method, readOnly }) => method === "POST" && !readOnly,
  )) {
    expect(paths[operation.path]?.post?.parameters, operation.id).toContainEqual(
      expect.objectContaining({ name: "Idempotency-Key", in: "header" }),
    );
    if (operation.reply) expect(replayOf(operation), operation.id).toBeDefined();
  }
  const { headers } = await answer(
    new Request("http://localhost/api/v1/datasets", { method: "OPTIONS" }),
  );
  expect(headers.get("access-control-allow-headers")).toContain("Idempotency-Key");
});
