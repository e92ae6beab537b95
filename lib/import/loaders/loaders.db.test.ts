import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { getHistory } from "@/lib/records/history/history";
import { editRecord } from "@/lib/records/write/edit";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { listedIds, listing, makeDataset } from "@/test/datasets";
import { uploadOf } from "@/test/imports";
import { makeUser } from "@/test/users";
import { undoImport } from "../undo/undo";
import { abandonBatch } from "./abandon";
import { awaitClosing } from "./closing";
import { finalizeBatch } from "./finalize";
import { openBatch, openBatches } from "./open";
import { addPart } from "./parts";

useDatabase();

let runner: Runner;
let [loader, editor] = [VISITOR, VISITOR];
beforeAll(async () => {
  runner = await startRunner(JOB_KINDS);
  loader = await makeUser({ roles: ["data_editor"] });
  editor = await makeUser({ roles: ["data_editor"] });
});
afterAll(() => runner.stop());

const fields = [
  { identifier: "code" },
  { identifier: "name" },
  { identifier: "amount", type: "decimal" as const },
  { identifier: "label", expression: "upper(name)" },
];
const ALL = "status=new&status=published&status=suspended&status=deleted";

const send = (id: number, part: number, body: string) => addPart(loader, id, part, uploadOf(body));
const rows = async (dataset: string) =>
  (await listing(dataset, ALL, OPERATOR)).records.map(({ status, values }) =>
    [status, ...Object.values(values)].join(),
  );
const storedRows = async (dataset: string) =>
  (await db().$client.unsafe(`select from datastore.ds_${dataset}`)).length;

async function finalize(id: number, input = {}) {
  await finalizeBatch(loader, id, input);
  return awaitClosing(loader, id);
}

test("parts are stored once, appear nowhere, and become new together", async () => {
  await makeDataset("plain", { fields });
  const opened = await Promise.all(
    [1, 2].map(() => openBatch(loader, "plain", { requestId: "a" })),
  );
  const [id = 0] = opened;
  expect(opened).toEqual([id, id]);
  await expect(finalize(id)).rejects.toThrow("loader_empty");
  const csv = "Code;Name;Amount\n007;Nitra;1.200\ncode;name;\nTotal;;5\n";
  const receipts = await Promise.all([1, 2, 3].map(() => send(id, 1, csv)));
  expect(receipts.map(({ repeated }) => repeated).sort()).toEqual([false, true, true]);
  await expect(send(id, 1, `${csv}x;;\n`)).rejects.toThrow("part_differs");
  await send(
    id,
    2,
    '{"name":"=Ž","amount":12345678901234567890.10,"_record_id":9}\r\n\n{"code":8}',
  );

  expect(await rows("plain")).toEqual([]);
  expect(await listedIds("plain", `${ALL}&q=*itra`, OPERATOR)).toEqual([]);
  expect(Object.values((await listDatasets(OPERATOR))[0]?.counts ?? {})).toEqual([0, 0, 0, 0, 0]);
  await expect(finalize(id, { parts: 3 })).rejects.toThrow("loader_incomplete");
  await expect(finalizeBatch(editor, id)).rejects.toThrow("loader_of_another");

  for (const done of await Promise.all([finalize(id, { parts: 2 }), finalize(id)])) {
    expect(done).toMatchObject({ status: "done", created: 5 });
  }
  expect(await rows("plain")).toEqual([
    "new,007,Nitra,1.200,NITRA",
    "new,code,name,,NAME",
    "new,Total,,5,",
    "new,,=Ž,12345678901234567890.10,=Ž",
    "new,8,,,",
  ]);
  expect(await listedIds("plain", "status=new&q=*itra", OPERATOR)).toEqual([1]);
  expect((await listDatasets(OPERATOR))[0]?.counts.new).toBe(5);
  const history = await getHistory(await getView(OPERATOR, "plain"), 1);
  expect(history).toMatchObject([{ event: "created", curation: { batch: { id } } }]);
  expect((await send(id, 1, csv)).repeated).toBe(true);
  await expect(send(id, 3, csv)).rejects.toThrow("import_finalized");
  await expect(abandonBatch(loader, id)).rejects.toThrow("import_finalized");
});

test("a bad part stores nothing, and another editor can abandon the batch", async () => {
  await makeDataset("left", { fields });
  const id = await openBatch(loader, "left", { requestId: "a" });
  await expect(send(id, 1, 'code,amount\na,1\nb,"1,5"\n')).rejects.toMatchObject({
    code: "rows_invalid",
    fields: { "3.amount": { code: "value_other_decimal_mark" } },
  });
  const refused = {
    ndjson_line_invalid: '[{"code":"a"}]',
    ndjson_value_nested: '{"code":["a"]}',
    columns_unknown: '{"code":"a"}\n{"colour":"red"}',
    file_empty: "",
  };
  for (const [code, body] of Object.entries(refused)) {
    await expect(send(id, 1, body)).rejects.toThrow(code);
  }
  await send(id, 1, "code\na\n");
  expect([await storedRows("left"), await openBatches(editor)]).toMatchObject([1, [{ id }]]);
  for (const _ of ["first", "repeated"]) {
    await abandonBatch(editor, id);
    expect((await awaitClosing(loader, id)).problem?.code).toBe("import_abandoned");
  }
  expect([await storedRows("left"), await openBatches(editor)]).toEqual([0, []]);
  await expect(send(id, 1, "code\na\n")).rejects.toThrow("import_abandoned");
  await expect(finalize(id)).rejects.toThrow("import_abandoned");
  expect(await openBatch(loader, "left", { requestId: "a" })).not.toBe(id);
});

test("a dataset with a key is updated, not doubled", async () => {
  await makeDataset("keyed", { fields });
  const first = await openBatch(loader, "keyed", { key: ["code"] });
  await send(first, 1, "code,name,amount\na,Nitra,1\nb,Zilina,2\nc,Prešov,3\n");
  await finalize(first, { publish: true });
  const [a, b = 0] = await listedIds("keyed");
  await editRecord(editor, { dataset: "keyed", id: b }, { values: { name: "Žilina" } });
  const before = await rows("keyed");

  const [second, twice] = [await openBatch(loader, "keyed"), await openBatch(loader, "keyed")];
  await expect(send(twice, 1, "code,name\n,X\n")).rejects.toThrow("rows_invalid");
  await expect(send(twice, 1, "name\nX\n")).rejects.toThrow("key_not_in_file");
  for (const part of [1, 2]) await send(twice, part, "code\nd\n");
  await expect(finalize(twice)).rejects.toMatchObject({ params: { value: "d", count: 2 } });

  await send(second, 1, "code,name\na,Nitra!\nb,Zvolen\n");
  await send(second, 2, '{"code":"d","name":"Trnava"}');
  const strict = finalize(second, { missing: "suspend", maxWithdrawn: 0.1 });
  await expect(strict).rejects.toThrow("import_withdraws_too_much");
  expect(await rows("keyed")).toEqual(before);
  const counts = { created: 1, updated: 1, suspended: 1, conflicts: 1 };
  expect(await finalize(second, { missing: "suspend" })).toMatchObject(counts);
  expect(await rows("keyed")).toEqual([
    "published,a,Nitra!,1,NITRA!",
    "published,b,Žilina,2,ŽILINA",
    "suspended,c,Prešov,3,PREŠOV",
    "new,d,Trnava,,TRNAVA",
  ]);
  expect([await listedIds("keyed"), await storedRows("keyed")]).toEqual([[a, b], 6]);
  await undoImport(loader, second);
  expect(await rows("keyed")).toEqual(before);
});
