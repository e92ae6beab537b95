import { createHash } from "node:crypto";
import { text } from "node:stream/consumers";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, expect, test } from "vitest";
import { db } from "@/db/connection";
import { batches, chunks } from "@/db/schema/imports";
import { LIMITS } from "@/lib/base/limits";
import { findView, getView } from "@/lib/dictionary/reading/views";
import { cancelJob } from "@/lib/jobs/jobs";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { JOB_KINDS } from "@/lib/worker/kinds";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { listedIds, listing, makeDataset } from "@/test/datasets";
import { draft, settled, uploadOf, valuesOf } from "@/test/imports";
import { makeUser } from "@/test/users";
import { getImport, ownBatch, rejectedRows } from "../batches/get-import";
import { recentImports } from "../batches/list-imports";
import { publishImport } from "../batches/publish";
import { fileInMemory } from "../input-file";
import { getSavedSettings, saveSettings } from "../mapping/saved-settings";
import { importFile } from "../run/import-file";
import { importUpload, retryImport, startImport } from "../run/start";
import { undoImport } from "../undo/undo";
import { reopenImport, saveDraftSettings } from "./draft";
import { previewUpload } from "./preview";
import { removeStaleUploads } from "./stale-uploads";
import { receiveUpload, uploadedFile } from "./uploads";

useDatabase();

let runner: Runner;
let [editor, manager] = [VISITOR, VISITOR];
beforeAll(async () => {
  runner = await startRunner(JOB_KINDS);
  editor = await makeUser({ roles: ["data_editor"] });
  manager = await makeUser({ roles: ["data_editor", "datastore_manager"] });
});
afterAll(() => runner.stop());

const refusal = (code: string) => ({ name: "Refusal", code });
const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

test("an upload comes back byte for byte, from any place, and only to its uploader", async () => {
  const bytes = Buffer.from(lines(300_000, (at) => `${at},x`));
  const body = [bytes.subarray(0, 7), bytes.subarray(7, 2_200_000), bytes.subarray(2_200_000)];
  const id = await receiveUpload(editor, { name: "a\0.csv", body });
  const batch = await ownBatch(editor, id);
  const fileHash = createHash("sha256").update(bytes).digest("hex");
  expect(batch).toMatchObject({ fileName: "a.csv", fileSize: bytes.length, fileHash });
  const part = await text(uploadedFile(batch).read(1_000_000, 2_300_000) as AsyncIterable<Buffer>);
  expect(part === bytes.toString("utf8", 1_000_000, 2_300_000)).toBe(true);
  await expect(ownBatch(manager, id)).rejects.toMatchObject(refusal("import_not_found"));

  const sized = (size: number) => receiveUpload(editor, { ...uploadOf("a,b"), size });
  await expect(sized(LIMITS.uploadBytes + 1)).rejects.toMatchObject(refusal("file_too_large"));
  await expect(sized(9)).rejects.toMatchObject(refusal("upload_incomplete"));
  const sweep = () => removeStaleUploads.run(new AbortController().signal);
  await sweep();
  expect([await db().$count(batches), await db().$count(chunks)]).toEqual([1, 3]);
  await db().update(batches).set({ touchedAt: sql`now() - interval '25 hours'` });
  await sweep();
  expect([await db().$count(batches), await db().$count(chunks)]).toEqual([0, 0]);
});

test("the title typed for a Slovak file is also the new dataset's Slovak title", async () => {
  const { id, choices } = await draft(manager, "Názov,Obec\nĽudová knižnica,Šaľa\n");
  await startImport(manager, id, { ...choices, target: { title: "Knižnice", identifier: "" } });
  await settled(manager, id);
  const { dataset } = await getView(manager, "kniznice");
  expect(dataset.title).toEqual({ en: "Knižnice", sk: "Knižnice" });
});

test("a doubt is asked, also one below the preview, and a revised type is told", async () => {
  const early = await draft(manager, "Name,Day\nAnna,01/02/2020\n");
  await expect(startImport(manager, early.id, early.choices)).rejects.toMatchObject(
    refusal("doubt_unanswered"),
  );

  const rows = lines(5100, (at) => `Town ${at},${at},2020-03-25`);
  const { id, batch, choices } = await draft(manager, `Name,Code,Day\n${rows}End,7A,01/02/2020\n`);
  const { plan } = await previewUpload(manager, batch, choices);
  expect(plan.columns.map(({ type }) => type)).toEqual(["string", "integer", "date"]);
  await startImport(manager, id, { ...choices, target: { title: "Late", identifier: "" } });
  expect(await settled(manager, id)).toMatchObject({ problem: { code: "date_order_doubt" } });
  expect(await findView(OPERATOR, "late")).toBeUndefined();

  await retryImport(manager, id, { settings: { dateOrder: "mdy" } });
  const { warnings, created } = await settled(manager, id);
  expect(created).toBe(5101);
  expect(warnings[0]).toEqual({ code: "type_revised", params: { column: "Code", type: "string" } });
  expect(await valuesOf("late", "status=new&q=end")).toEqual([["End", "7A", "2020-01-02"]]);

  await publishImport(editor, id);
  await settled(editor, id);
  await editRecord(editor, { dataset: "late", id: 5050 }, { values: { name: "Mended" } });
  await undoImport(editor, id);
  expect((await settled(editor, id)).undo).toEqual({
    removed: 5100,
    restored: 0,
    kept: 1,
    keptIds: [5050],
  });
  expect(await listing("late", "", OPERATOR)).toMatchObject({ total: 1 });
  expect(await listedIds("late", "q=town", OPERATOR)).toEqual([]);
  await expect(undoImport(editor, id)).rejects.toMatchObject(refusal("import_undone"));
});

test("bad values stop an import, whose good rows and mended rest then follow", async () => {
  const fields = [{ identifier: "name" }, { identifier: "amount", type: "integer" as const }];
  await makeDataset("gifts", { fields });
  const content = "Who;Sum;Note\nAnna;5;x\nBoris;much;y\n";
  const { id, choices } = await draft(editor, content, "gifts");
  const mapping = { 0: { field: "name" }, 1: { field: "amount" } };
  const mapped = { ...choices, mapping, settings: { encoding: "windows-1250" } };
  await saveDraftSettings(editor, id, mapped);
  await startImport(editor, id, mapped);
  expect(await settled(editor, id)).toMatchObject({
    status: "failed",
    rejected: 1,
    badValues: [{ line: 3, column: 2, value: "much" }],
  });
  await reopenImport(editor, id);
  await startImport(editor, id, mapped);
  await settled(editor, id);
  await retryImport(editor, id, { skipInvalid: true });
  expect(await settled(editor, id)).toMatchObject({ status: "done", created: 1, rejected: 1 });

  const mended = (await text(await rejectedRows(editor, id))).replace("Boris;much", "Ľubo;7");
  const next = await importUpload(editor, "gifts", uploadOf(mended), { settings: {} });
  expect(await settled(editor, next)).toMatchObject({ status: "done", warnings: [] });
  expect(await valuesOf("gifts")).toEqual([
    ["Anna", "5"],
    ["Ľubo", "7"],
  ]);

  const twice = await draft(editor, content, "gifts");
  expect(twice.choices.settings).toEqual({ encoding: "windows-1250" });
  await expect(startImport(editor, twice.id, twice.choices)).rejects.toMatchObject(
    refusal("repeat_unconfirmed"),
  );
  await startImport(editor, twice.id, twice.choices, { again: true });
  expect(await settled(editor, twice.id)).toMatchObject({ rejected: 1 });
});

test("an import waits for a runner, and one that was cancelled can run again", async () => {
  await makeDataset("towns", { fields: [{ identifier: "name" }] });
  const send = () => importUpload(editor, "towns", uploadOf("name\nNitra\n"), { settings: {} });
  await runner.stop();
  const [first, second] = [await send(), await send()];
  await expect(undoImport(editor, first)).rejects.toMatchObject(refusal("import_busy"));
  await cancelJob(editor, Number((await getImport(editor, second)).jobId));
  runner = await startRunner(JOB_KINDS);
  expect(await settled(editor, first)).toMatchObject({ status: "done", warnings: [] });
  expect(await settled(editor, second)).toMatchObject({ problem: { code: "import_cancelled" } });
  await retryImport(editor, second, {});
  expect(await settled(editor, second)).toMatchObject({
    created: 1,
    problem: null,
    warnings: [{ code: "file_imported_before", params: { id: String(first) } }],
  });
});

test("each step needs its right, and what is hidden stays unknown", async () => {
  const fields = [{ identifier: "name" }, { identifier: "secret", hidden: true }];
  await makeDataset("open", { fields });
  await makeDataset("closed", { fields, published: false });
  const load = (dataset: string) =>
    importFile(OPERATOR, fileInMemory("a.csv", "name,secret\nAnna,x\n"), {
      dataset,
      publish: true,
    });
  const [open, closed] = [await load("open"), await load("closed")];
  const plain = await makeUser({ rights: ["import_from_file"] });
  const reviewer = await makeUser({ rights: ["import_from_file", "view_hidden_records"] });

  await expect(draft(editor, "a,b\n1,2\n")).rejects.toMatchObject(refusal("right_required"));
  await expect(draft(plain, "a,b\n1,2\n", "closed")).rejects.toMatchObject({ kind: "not_found" });
  const { id, batch, choices } = await draft(plain, "name,secret\nBoris,y\n", "open");
  const { mapping } = await previewUpload(plain, batch, choices);
  expect(mapping).toEqual({ 0: { field: "name" }, 1: { skip: true } });
  const startWith = (target: object) =>
    startImport(plain, id, { ...choices, mapping: { 1: target } });
  await expect(startWith({ field: "secret" })).rejects.toMatchObject(
    refusal("mapping_unknown_field"),
  );
  await expect(startWith({ create: {} })).rejects.toMatchObject(refusal("right_required"));

  expect((await recentImports(plain, 9)).map((each) => each.id)).toEqual([id]);
  expect((await recentImports(reviewer, 1)).map((each) => each.id)).toEqual([open.id]);
  await expect(getImport(reviewer, closed.id)).rejects.toMatchObject({ kind: "not_found" });
  await expect(publishImport(reviewer, open.id)).rejects.toMatchObject({ kind: "forbidden" });
  await expect(undoImport(reviewer, open.id)).rejects.toMatchObject(refusal("undo_would_withdraw"));
  await undoImport(editor, open.id);
  expect(await listedIds("open")).toEqual([]);

  const describer = await makeUser({ rights: ["edit_dataset_description"] });
  const save = (actor: Actor, field: string, column: string) =>
    saveSettings(actor, "open", { reading: {}, columns: [{ field, column }], skipped: [] });
  await save(editor, "secret", "Code");
  await save(describer, "name", "#1");
  const savedFor = async (actor: Actor) =>
    (await getSavedSettings(await getView(actor, "open"))).columns.map(({ column }) => column);
  expect([await savedFor(describer), await savedFor(editor)]).toEqual([["#1"], ["#1", "Code"]]);
});
