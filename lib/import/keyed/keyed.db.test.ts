import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { readChanges } from "@/lib/feed/changes";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { getHistory } from "@/lib/records/history/history";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord, type RecordEdit } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { getImport } from "../batches/get-import";
import { fileInMemory } from "../input-file";
import { getSavedSettings, saveSettings } from "../mapping/saved-settings";
import type { RejectedRow } from "../run/convert";
import { type ImportOptions, importFile } from "../run/import-file";
import { previewUndo, undoImport } from "../undo/undo";
import { compareFile } from "./compare-job";
import { listConflicts } from "./conflicts/conflicts";
import { settleConflicts } from "./conflicts/settle";

useDatabase();

const EVERY_STATUS = "status=new&status=published&status=suspended&status=deleted";
const SUSPEND = { missing: "suspend" } as const;

/** A dataset with a key and a first edition. Rows are written `code,name,amount` and parted by `;`. */
async function register(dataset: string, first: string) {
  await makeDataset(dataset, {
    fields: [
      { identifier: "code" },
      { identifier: "name" },
      { identifier: "amount", type: "decimal" },
      { identifier: "twice", expression: "amount * 2" },
    ],
  });
  const file = (rows: string, header = "code,name,amount") =>
    fileInMemory("edition.csv", `${header}\n${rows.replaceAll(";", "\n")}\n`);
  const settings = { delimiter: ",", headerLines: 1, decimal: "." } as const;
  const usual = { dataset, publish: true, settings };
  type Options = Partial<ImportOptions> & { header?: string };
  const it = {
    load: (rows: string, options: Options = {}, actor: Actor = OPERATOR) =>
      importFile(actor, file(rows, options.header), { ...usual, ...options }),
    compare: (rows: string, options: Options = {}, actor: Actor = OPERATOR) =>
      compareFile(actor, file(rows, options.header), { ...usual, ...options }),
    edit: (id: number, edit: RecordEdit) => editRecord(OPERATOR, { dataset, id }, edit),
    state: async () =>
      (await listing(dataset, EVERY_STATUS, OPERATOR)).records.map(
        ({ id, status, values }) => `${id} ${status} ${Object.values(values).join()}`,
      ),
    conflicts: async () =>
      (await listConflicts(await getView(OPERATOR, dataset))).conflicts.map(
        ({ record, field, ours, theirs, reason }) =>
          `${record.id} ${field?.identifier ?? "status"} ${ours}/${theirs} ${reason}`,
      ),
    settle: async (choice: "keep" | "take", actor: Actor = OPERATOR) => {
      const { conflicts } = await listConflicts(await getView(OPERATOR, dataset));
      await settleConflicts(actor, dataset, { choice, ids: conflicts.map(({ id }) => id) });
    },
    undo: async ({ id }: { id: number }) => {
      await undoImport(OPERATOR, id);
      return (await getImport(OPERATOR, id)).undo;
    },
  };
  return { ...it, first: await it.load(first, { key: ["code"] }) };
}

test("a second edition updates in place, spares a correction, and is undone exactly", async () => {
  const it = await register("firms", "a,Alfa,1.50;b,Beta,2;c,Gama,3;d,Delta,4");
  await it.edit(3, { values: { name: "Gamma" } });
  const earlier = await it.state();
  const { nextCursor: since } = await readChanges(VISITOR, "firms");

  const edition = "e,Epsilon,5;c,Gama,30;b,Betón,2;a,Alfa,1.5";
  const counts = { created: 1, updated: 2, unchanged: 1, missing: 1, suspended: 1, conflicts: 1 };
  const compared = await it.compare(edition, SUSPEND);
  expect(compared).toMatchObject(counts);
  expect(compared.samples).toMatchObject([
    { kind: "new", key: ["e"] },
    { recordId: 2, values: [{ field: "name", before: "Beta", after: "Betón", held: false }] },
    { recordId: 3, values: [{ field: "name", held: true }, { after: "30" }] },
    { kind: "missing", recordId: 4, key: ["d"] },
  ]);
  expect(await it.state()).toEqual(earlier);

  const second = await it.load(edition, SUSPEND);
  expect(second).toMatchObject({ ...counts, warnings: [] });
  expect(await getImport(OPERATOR, second.id)).toMatchObject(counts);
  expect(await it.state()).toEqual([
    "1 published a,Alfa,1.50,3.00",
    "2 published b,Betón,2,4",
    "3 published c,Gamma,30,60",
    "4 suspended d,Delta,4,8",
    "5 published e,Epsilon,5,10",
  ]);
  expect(await listedIds("firms", "q=beton")).toEqual([2]);
  expect(await it.conflicts()).toEqual(["3 name Gamma/Gama corrected"]);
  const view = await getView(OPERATOR, "firms");
  expect(await getHistory(view, 1)).toHaveLength(1);
  expect(await getHistory(view, 2)).toMatchObject([
    { curation: { batch: { id: it.first.id } } },
    { differences: [{ before: "Beta", after: "Betón" }], curation: { batch: { id: second.id } } },
  ]);
  const feed = await readChanges(VISITOR, "firms", { since });
  expect([feed.published.map(({ id }) => id), feed.withdrawn]).toEqual([[2, 3, 5], [4]]);

  const again = await it.load(edition, SUSPEND);
  expect(again).toMatchObject({ created: 0, updated: 0, unchanged: 4, missing: 0, conflicts: 1 });
  expect(await it.conflicts()).toHaveLength(1);
  expect((await readChanges(VISITOR, "firms", { since: feed.nextCursor })).published).toEqual([]);

  expect(await it.undo(second)).toMatchObject({ removed: 1, restored: 3, kept: 0 });
  expect([await it.state(), await it.conflicts()]).toEqual([earlier, []]);
  expect((await getHistory(view, 2)).at(-1)?.curation).toMatchObject({ undo: true });
  const back = await readChanges(VISITOR, "firms", { since: feed.nextCursor });
  expect([back.published.map(({ id }) => id), back.withdrawn]).toEqual([[2, 3, 4], [5]]);
  expect(await it.undo(it.first)).toMatchObject({ removed: 3, keptIds: [3] });
});

test("a conflict is settled once, and a correction ends when the file agrees", async () => {
  const it = await register("settled", "a,Alfa,1");
  await it.edit(1, { values: { amount: "2" } });
  await it.load("a,Alfa,3.0");
  const outdating = await it.load("a,Alfa,4");
  expect(await it.conflicts()).toEqual(["1 amount 2/4 corrected"]);
  await it.undo(outdating);
  expect(await it.conflicts()).toEqual(["1 amount 2/3.0 corrected"]);
  await it.settle("keep");
  expect(await it.load("a,Alfa,3")).toMatchObject({ conflicts: 0, unchanged: 1 });
  expect(await it.load("a,Alfa,5")).toMatchObject({ conflicts: 1 });
  expect(await it.load("a,Alfa,2.00")).toMatchObject({ conflicts: 0, unchanged: 1 });
  expect(await it.conflicts()).toEqual([]);
  expect(await it.load("a,Alfa,6")).toMatchObject({ conflicts: 0, updated: 1 });

  await it.edit(1, { values: { name: "Alpha" } });
  const taken = await it.load("a,Alef,6");
  await it.settle("take");
  const later = await it.load("a,Aleph,6");
  expect(later).toMatchObject({ conflicts: 0, updated: 1 });
  await it.undo(later);
  await it.undo(taken);
  expect(await it.load("a,Aleph,6")).toMatchObject({ conflicts: 1, updated: 0 });
  expect(await it.state()).toEqual(["1 published a,Alpha,6,12"]);
  await destroyRecord(OPERATOR, { dataset: "settled", id: 1 });
  expect((await listConflicts(await getView(OPERATOR, "settled"))).total).toBe(0);
});

test("locks and editors' statuses stand, and what an import suspended comes back", async () => {
  const all = "a,A,1;b,B,2;c,C,3;d,D,4;e,E,5;f,F,6";
  const it = await register("statuses", all);
  for (const id of [1, 2]) await it.edit(id, { metadata: { _locked: true } });
  await it.edit(3, { metadata: { _status: "deleted" } });
  await it.edit(4, { metadata: { _status: "suspended" } });
  const short = "a,A2,1;c,C2,3;d,D2,4";
  await expect(it.load(short, { ...SUSPEND, maxWithdrawn: 0.5 })).rejects.toMatchObject({
    code: "import_withdraws_too_much",
    params: { count: 3, total: 4 },
  });
  expect(await it.load(short, SUSPEND)).toMatchObject({
    ...{ created: 0, updated: 1, missing: 3, suspended: 2, conflicts: 2 },
    warnings: [{ code: "records_stay_deleted" }],
  });
  await it.edit(6, { metadata: { _status: "published" } });
  await it.load(short, SUSPEND);
  expect(await it.conflicts()).toEqual([
    "1 name A/A2 locked",
    "2 status published/suspended locked",
    "6 status published/suspended corrected",
  ]);
  const rights = ["edit_record", "edit_record_metadata", "view_hidden_records"] as const;
  const plain = await makeUser({ rights: [...rights] });
  await expect(it.settle("take", plain)).rejects.toMatchObject({ code: "record_locked" });
  await it.load(all, { publish: false });
  expect(await it.conflicts()).toEqual([]);
  expect((await it.state()).map((line) => line.split(" ")[1]).join()).toBe(
    "published,published,deleted,suspended,published,published",
  );
});

test("a corrected key still finds its record; doubled and empty keys are told", async () => {
  const it = await register("keys", "a,A,1;b,B,2");
  await it.edit(1, { values: { code: "aa" } });
  await addRows("keys", [[null, "No key", null, null]]);
  expect(await it.load("a,A2,1;b,B,2", SUSPEND)).toMatchObject({
    ...{ created: 0, updated: 1, missing: 0 },
    warnings: [{ code: "records_without_key", params: { count: 1 } }],
  });
  expect(await it.conflicts()).toEqual(["1 code aa/a corrected"]);

  await addRows("keys", [["b", "Twin", null, null]]);
  await expect(it.load("a,A2,1;b,B2,2")).rejects.toMatchObject({
    code: "key_held_twice",
    params: { line: 3, ids: "#2, #4" },
  });
  await it.edit(4, { metadata: { _status: "deleted" } });
  expect(await it.load("a,A2,1;b,B2,2")).toMatchObject({
    updated: 1,
    unchanged: 1,
    warnings: [{}],
  });

  const bad = "a,A,many;b,B,1;,C,3;b,B,2;z,Z,9";
  const badValues = [
    { line: 2, field: "amount" },
    { line: 3, problem: { code: "key_repeated", params: { line: 5 } } },
    { line: 4, problem: { code: "key_empty" } },
    { line: 5, problem: { code: "key_repeated", params: { line: 3 } } },
  ];
  await expect(it.load(bad)).rejects.toMatchObject({ code: "rows_invalid", badValues });
  const rejected: RejectedRow[] = [];
  const onRejected = (rows: RejectedRow[]) => void rejected.push(...rows);
  const skipping = await it.load(bad, { ...SUSPEND, skipInvalid: true, onRejected });
  expect(skipping).toMatchObject({ created: 1, updated: 0, rejected: 4, missing: 0, badValues });
  expect(rejected.map(({ line }) => line).sort()).toEqual([2, 3, 4, 5]);
});

test("a new dataset takes a key of several fields, checked to the last of many rows", async () => {
  const rows = Array.from({ length: 12_000 }, (_, at) => `${2000 + (at % 3)},n${(at / 3) | 0},1`);
  const load = (lines: string[], options: Partial<ImportOptions> = {}) =>
    importFile(OPERATOR, fileInMemory("many.csv", ["Year,Číslo,Sum", ...lines].join("\n")), {
      ...{ dataset: "many", ...options },
    });
  const key = ["year", "Číslo"];
  await expect(load([...rows, "2000,n0,2"], { key })).rejects.toMatchObject({
    badValues: [{ line: 2 }, { line: 12_002 }],
  });
  expect(await load(rows, { key })).toMatchObject({ created: 12_000, key: ["year", "cislo"] });
  const changed = rows.map((row, at) => (at % 2 ? `${row}0` : row));
  expect(await load(changed)).toMatchObject({ created: 0, updated: 6000, unchanged: 6000 });
  expect(await load(changed.slice(0, 2), { publish: true })).toMatchObject({ updated: 2 });
  expect(await listedIds("many", "", OPERATOR)).toEqual([1, 2]);
  expect(await load(rows.slice(0, 2), { key: [] })).toMatchObject({ created: 2 });
});

test("the key follows its field, and columns that the file lacks keep their values", async () => {
  const it = await register("fields", "1,A,1;2,B,2");
  const renaming = await it.load("1,A2;2,B2", { header: "code,name" });
  await updateField(OPERATOR, "fields", "code", { identifier: "number", type: "integer" });
  await updateField(OPERATOR, "fields", "name", { required: true });
  const header = "number,amount,note";
  const grown = { header, unknownColumns: "add" } as const;
  expect(await it.compare("1,1,;2,7,new", grown)).toMatchObject({ updated: 1, unchanged: 1 });
  expect(await it.load("1,1,;2,7,new", grown)).toMatchObject({ key: ["number"], updated: 1 });
  expect(await it.undo(renaming)).toMatchObject({ restored: 1, keptIds: [2] });
  expect(await it.state()).toEqual(["1 published 1,A,1,2,", "2 published 2,B2,7,14,new"]);
  const refusal = (...args: Parameters<typeof it.load>) => it.load(...args).catch((e) => e.code);
  expect(await refusal("A", { header: "name" })).toBe("key_not_in_file");
  expect(await refusal("1,1,", { header, key: ["twice"] })).toBe("key_derived");
  expect(await refusal("3,1,", { header })).toBe("new_rows_lack_required");
  expect(await refusal("1,1,", { header, key: [], ...SUSPEND })).toBe("missing_needs_key");

  await updateField(OPERATOR, "fields", "number", { hidden: true });
  const blind = await makeUser({ rights: ["import_from_file", "edit_dataset_description"] });
  const asBlind = { header: "name", publish: false };
  expect(await refusal("A", asBlind, blind)).toBe("key_unusable");
  expect(await refusal("A", { ...asBlind, key: ["number"] }, blind)).toBe("key_unknown_field");
  await saveSettings(blind, "fields", { reading: {}, columns: [], skipped: [], key: [] });
  expect((await getSavedSettings(await getView(OPERATOR, "fields"))).key).toEqual(["number"]);
  await removeField(OPERATOR, "fields", "number");
  expect(await refusal("A", asBlind)).toBe("key_unusable");
});

test("changing and suspending need their rights, and two imports at once add a key once", async () => {
  const it = await register("rights", "a,A,1;b,B,2");
  const importer = await makeUser({ rights: ["import_from_file"] });
  const load = (rows: string, options = {}) =>
    it.load(rows, { publish: false, ...options }, importer);
  const both = await Promise.all([load("a,A,1;c,C,3"), load("a,A,1;c,C,3")]);
  expect(both.map(({ created }) => created).sort()).toEqual([0, 1]);
  expect((await it.compare("c,C2,3", { publish: false }, importer)).samples).toMatchObject([
    { kind: "missing" },
    { kind: "missing" },
  ]);
  expect(await load("c,C2,3")).toMatchObject({ updated: 1 });
  const earlier = await it.state();
  await expect(load("a,A2,1;d,D,4")).rejects.toMatchObject({ code: "import_would_edit" });
  await expect(load("c,C3,3", SUSPEND)).rejects.toMatchObject({ code: "import_would_suspend" });
  expect(await it.state()).toEqual(earlier);
});

test("hidden records are neither doubled nor told of", async () => {
  const importer = await makeUser({ rights: ["import_from_file", "edit_record_metadata"] });
  const plain = await register("plain", "a,A,1;b,B,2");
  const hiding = await register("hiding", "a,A,1;b,B,2;s,S,3;d,D,4");
  await hiding.edit(3, { metadata: { _status: "suspended" } });
  await hiding.edit(4, { metadata: { _status: "deleted" } });
  await hiding.load("n,N,5;e,E,6;m,M,7", { publish: false });

  const told = async (it: typeof plain) => {
    const rows = "a,A,1;s,S2,3;d,D2,4;n,N2,5;e,E,6;z,Z,8";
    const options = { ...SUSPEND, publish: false };
    const compared = await it.compare(rows, options, importer);
    const tooMuch = await it
      .load(rows, { ...options, maxWithdrawn: 0.4 }, importer)
      .catch((e) => e);
    const { id: _, ...result } = await it.load(rows, options, importer);
    return { compared, tooMuch: tooMuch.params, result };
  };
  const expected = await told(plain);
  expect(expected.result).toMatchObject({ created: 5, unchanged: 1, missing: 1, suspended: 1 });
  expect(await told(hiding)).toEqual(expected);
  expect((await hiding.state()).map((line) => line.split(",", 2).join())).toEqual([
    ...["1 published a,A", "2 suspended b,B", "3 suspended s,S", "4 deleted d,D", "5 new n,N2"],
    ...["6 new e,E", "7 new m,M", "8 new z,Z"],
  ]);
});

test("a conflict that a later import repeats is settled as part of that import", async () => {
  for (const choice of ["take", "keep"] as const) {
    const it = await register(`repeated_${choice}`, "a,Alfa,1");
    await it.edit(1, { values: { name: "Alpha" } });
    const snapshot = async () => [await it.state(), await it.conflicts()];
    const beforeJune = await snapshot();
    const june = await it.load("a,Alef,2");
    const beforeJuly = await snapshot();
    const july = await it.load("a,Alef,3");
    await it.settle(choice);
    expect(await it.undo(july)).toMatchObject({ restored: 1, kept: 0 });
    expect(await snapshot()).toEqual(beforeJuly);
    await it.settle(choice);
    expect(await it.undo(june)).toMatchObject({ restored: 1, kept: 0 });
    expect(await snapshot()).toEqual(beforeJune);
    expect(await it.load("a,Alef,1")).toMatchObject({ conflicts: 1, updated: 0 });
  }
});

test("imports that did not note a repeated conflict, as in 0.2.0, are undone too", async () => {
  const it = await register("released", "a,Alfa,1");
  await it.edit(1, { values: { name: "Alpha" } });
  const [june, july] = [await it.load("a,Alef,2"), await it.load("a,Alef,3")];
  await db().update(importConflicts).set({ repeatedBy: [] });
  await it.settle("take");
  await it.undo(july);
  expect(await it.state()).toEqual(["1 published a,Alef,2,4"]);
  await it.undo(june);
  expect(await it.state()).toEqual(["1 published a,Alpha,1,2"]);
});

test("a conflict is not open while its record agrees with the file or is deleted", async () => {
  const it = await register("agreeing", "a,A,1;b,B,2;c,C,3");
  for (const id of [1, 2]) await it.edit(id, { values: { amount: "7" } });
  await it.edit(3, { metadata: { _locked: true } });
  await it.load("a,A,10.50;b,B,20", SUSPEND);
  const view = await getView(OPERATOR, "agreeing");
  const ids = (await listConflicts(view)).conflicts.map(({ id }) => id);
  expect(ids).toHaveLength(3);
  await it.edit(1, { values: { amount: "10.5" } });
  await it.edit(2, { metadata: { _status: "deleted" } });
  await it.edit(3, { metadata: { _status: "suspended" } });
  expect(await listConflicts(view)).toMatchObject({ total: 0, conflicts: [] });
  await expect(
    settleConflicts(OPERATOR, "agreeing", { choice: "take", ids: ids.slice(1, 2) }),
  ).rejects.toMatchObject({ code: "conflict_not_found" });
  await it.edit(2, { metadata: { _status: "suspended" } });
  expect(await it.conflicts()).toEqual(["2 amount 7/20 corrected"]);
});

test("an undo is refused if it would no longer do what was announced", async () => {
  const it = await register("announced", "a,A,1;b,B,2");
  const { id } = await it.load("a,A,10;b,B,20;c,C,30");
  const announced = await previewUndo(OPERATOR, id);
  expect(announced).toMatchObject({ removed: 1, withdrawn: 1, restored: 2, kept: 0 });
  await it.edit(2, { values: { name: "Beta" } });
  const earlier = await it.state();
  await expect(undoImport(OPERATOR, id, announced)).rejects.toMatchObject({ code: "undo_changed" });
  expect(await it.state()).toEqual(earlier);
  expect(await previewUndo(OPERATOR, id)).toMatchObject({ restored: 1, kept: 1, keptIds: [2] });
});
