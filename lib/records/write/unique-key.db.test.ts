import { expect, test } from "vitest";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { listConflicts } from "@/lib/import/keyed/conflicts/conflicts";
import { settleConflicts } from "@/lib/import/keyed/conflicts/settle";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { addRows, listedIds } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { changeMany } from "../bulk/bulk";
import type { BulkAction } from "../bulk/schema";
import { CREATION } from "../history/history";
import { restoreRecord } from "../history/restore";
import { createRecord } from "./create";
import { editRecord, type RecordEdit } from "./edit";
import type { GivenValues } from "./input";

useDatabase();

/** Records 1 to 30 with the codes `K 1` to `K 30`, written to as the forms do. */
async function register(dataset: string, key = ["code"]) {
  const rows = Array.from({ length: 30 }, (_, at) => `K ${at + 1},2024,${at}.50`);
  const file = fileInMemory("edition.csv", ["code,year,amount", ...rows].join("\n"));
  const load = () => importFile(OPERATOR, file, { dataset, key, publish: true });
  await load();
  return {
    load,
    create: (values: GivenValues, actor: Actor = OPERATOR) =>
      createRecord(actor, dataset, values, undefined, { uniqueKeys: true }),
    edit: (id: number, edit: RecordEdit) =>
      editRecord(OPERATOR, { dataset, id, uniqueKeys: true }, edit),
    bulk: (query: string, action: BulkAction) =>
      changeMany(OPERATOR, { dataset, selection: { query }, action }),
  };
}

const takenBy = (id: number) => ({ code: "key_taken", params: { record: String(id) } });

test("a record cannot be created, edited or restored to a key that exists", async () => {
  const it = await register("by_hand");
  await expect(it.create({ code: "K\u00a07" })).rejects.toMatchObject({
    ...takenBy(7),
    fields: { code: { code: "key_not_unique" } },
  });
  await expect(it.edit(2, { values: { code: "K 7" } })).rejects.toMatchObject(takenBy(7));
  await it.edit(2, { values: { code: "K 2b" } });
  const { id } = await it.create({ code: "K 2" });
  const address = { dataset: "by_hand", id: 2, uniqueKeys: true };
  await expect(restoreRecord(OPERATOR, address, CREATION)).rejects.toMatchObject(takenBy(id));
  for (const year of ["1", "2"]) await it.create({ year });
  expect(await it.load()).toMatchObject({ created: 0 });
});

test("a deleted record frees its key, and cannot come back while that is taken", async () => {
  const it = await register("statuses");
  await it.edit(1, { metadata: { _status: "suspended" } });
  await expect(it.create({ code: "K 1" })).rejects.toMatchObject(takenBy(1));
  await it.edit(1, { metadata: { _status: "deleted" } });
  const { id } = await it.create({ code: "K 1" });
  const undelete = it.edit(1, { metadata: { _status: "suspended" } });
  await expect(undelete).rejects.toMatchObject(takenBy(id));
});

test("records that share a key already can be edited, but only one can be published again", async () => {
  const it = await register("twins");
  await addRows("twins", [["K 1", "2025", null]]);
  await it.edit(31, { values: { year: "2026" } });
  for (const id of [1, 31]) await it.edit(id, { metadata: { _status: "suspended" } });
  await it.bulk("", { move: "suspend" });
  await expect(it.bulk("status=suspended", { move: "publish" })).rejects.toMatchObject(takenBy(31));
  await it.edit(1, { metadata: { _status: "published" } });
  await expect(it.edit(31, { metadata: { _status: "published" } })).rejects.toMatchObject(
    takenBy(1),
  );
});

test("a bulk change is refused whole, if it would leave two records with one key", async () => {
  const it = await register("bulk", ["year", "amount"]);
  await it.bulk("", { field: "year", value: "2025" });
  await expect(it.bulk("", { field: "amount", value: "99" })).rejects.toMatchObject(takenBy(30));
  const one = it.bulk("code.eq=K 9", { field: "amount", value: "0.5" });
  await expect(one).rejects.toMatchObject(takenBy(1));
  expect(await listedIds("bulk", "amount.eq=0.5&amount.eq=99&year.eq=2025")).toEqual([1]);
});

test("a conflict's value is not taken if another record has that key by now", async () => {
  const it = await register("taken");
  await it.edit(1, { values: { code: "K 1b" } });
  await it.load();
  const { id } = await it.create({ code: "K 1" });
  const ids = (await listConflicts(await getView(OPERATOR, "taken"))).conflicts.map((it) => it.id);
  const taking = settleConflicts(OPERATOR, "taken", { choice: "take", ids });
  await expect(taking).rejects.toMatchObject(takenBy(id));
});

test("of two people who create one key at once, one is refused", async () => {
  const it = await register("race");
  const both = await Promise.allSettled([it.create({ code: "N" }), it.create({ code: "N" })]);
  expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});

test("a hidden record is not named, and a hidden key is not checked", async () => {
  const it = await register("hidden", ["code", "year"]);
  const clerk = await makeUser({ rights: ["create_record", "edit_record"] });
  await it.edit(1, { metadata: { _status: "suspended" } });
  const refusal = await it.create({ code: "K 1", year: "2024" }, clerk).catch((error) => error);
  expect([refusal.code, refusal.params]).toEqual(["key_taken_unseen", { fields: "code, year" }]);
  await updateField(OPERATOR, "hidden", "year", { hidden: true });
  const address = { dataset: "hidden", id: 2, uniqueKeys: true };
  expect((await editRecord(clerk, address, { values: { code: "K 3" } })).values.code).toBe("K 3");
});
