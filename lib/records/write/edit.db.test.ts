import { eq } from "drizzle-orm";
import { beforeAll, describe, expect, test } from "vitest";
import { db } from "@/db/connection";
import { auditLog } from "@/db/schema/audit";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { STATUSES } from "@/lib/model/record";
import { spellingOf } from "@/lib/model/values/parse";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { CREATION, getHistory } from "../history/history";
import { restoreRecord } from "../history/restore";
import { findRecord, getRecord } from "../read/get";
import { createRecord } from "./create";
import { destroyRecord } from "./destroy";
import { editRecord } from "./edit";

useDatabase();

let editor: Actor;
/** May write, but sees only what a visitor sees. */
let clerk: Actor;

beforeAll(async () => {
  editor = await makeUser({ roles: ["data_editor"] });
  clerk = await makeUser({ rights: ["create_record", "edit_record"] });
  await makeDataset("grants", {
    fields: [
      { identifier: "name", required: true },
      { identifier: "amount", type: "decimal" },
      { identifier: "signed", type: "date" },
      { identifier: "constructor", type: "text" },
      { identifier: "birth_number", hidden: true },
    ],
  });
});

async function published(values: Record<string, string> = {}) {
  const { id } = await createRecord(editor, "grants", { name: "Obec Malá", ...values });
  const address = { dataset: "grants", id };
  const record = await editRecord(editor, address, { metadata: { _status: "published" } });
  return { address, record };
}

const stored = async (id: number) => getRecord(await getView(OPERATOR, "grants"), id);

describe("every pair of statuses", () => {
  const allowed = [
    "new published",
    "new suspended",
    "new deleted",
    "published suspended",
    "published deleted",
    "suspended published",
    "suspended deleted",
    "deleted suspended",
  ];
  const pairs = STATUSES.flatMap((from) => STATUSES.map((to) => [from, to] as const));

  test.each(pairs)("%s to %s", async (from, to) => {
    const dataset = `${from}_to_${to}`;
    await makeDataset(dataset, { fields: [{ identifier: "name" }] });
    await addRows(dataset, [["Košice"]], from);
    const outcome = await editRecord(
      editor,
      { dataset, id: 1 },
      { metadata: { _status: to } },
    ).then(
      (record) => record.status,
      (refusal) => refusal.code,
    );
    const moves = allowed.includes(`${from} ${to}`);
    const refusal = from === "loaded" ? "record_not_found" : "transition_not_allowed";
    expect(outcome).toBe(moves || (from === to && from !== "loaded") ? to : refusal);

    const now = moves ? to : from;
    for (const status of STATUSES.slice(1)) {
      const { total } = await listing(dataset, { status }, editor);
      expect(total, status).toBe(Number(status === now));
    }
    expect(await listedIds(dataset, "q=kosice")).toEqual(now === "published" ? [1] : []);
    if (from === "loaded") return;
    const history = await getHistory(await getView(editor, dataset), 1);
    const logged = history.flatMap((entry) => entry.differences);
    expect(logged).toEqual(moves ? [{ name: "_status", before: from, after: to }] : []);
  });
});

test.each([
  ["en", "1,200", "1200"],
  ["sk", "1,200", "1.200"],
  ["en", "1 184,15", "1184.15"],
  ["sk", "1,184.15", "1184.15"],
] as const)("on a page in %s, %s is %s", async (locale, amount, value) => {
  const typed = { name: " A ", amount, signed: "26. 7. 2021" };
  const record = await createRecord(editor, "grants", typed, spellingOf(locale));
  expect(record.status).toBe("new");
  expect(record.values).toMatchObject({ name: "A", amount: value, signed: "2021-07-26" });
});

test("names each value that is wrong, and stores nothing", async () => {
  const before = await listing("grants", "status=new", editor);
  const values = { amount: "1,200", signed: "31.2.2020", constructor: "x".repeat(2 ** 20 + 1) };
  await expect(createRecord(editor, "grants", { ...values, town: "" })).rejects.toMatchObject({
    fields: {
      name: { code: "value_required" },
      amount: { code: "value_number_ambiguous" },
      signed: { code: "value_no_such_day" },
      constructor: { code: "value_too_large" },
      town: { code: "unknown_field" },
    },
  });
  expect((await listing("grants", "status=new", editor)).total).toBe(before.total);
  const { address } = await published();
  for (const [name, code] of [
    ["two\nlines", "value_not_one_line"],
    [" ", "value_required"],
  ] as const) {
    await expect(editRecord(editor, address, { values: { name } })).rejects.toMatchObject({
      fields: { name: { code } },
    });
  }
});

test("refuses a record with no value at all", async () => {
  await makeDataset("notes", { fields: [{ identifier: "note" }] });
  await expect(createRecord(editor, "notes", { note: " " })).rejects.toThrow("record_empty");
});

test("saving a record as it was read changes nothing", async () => {
  const { address, record } = await published({ amount: "24.820", signed: "2020-02-01" });
  const edit = { values: record.values };
  expect(await editRecord(editor, address, edit, spellingOf("sk"))).toEqual(record);
});

test("a derived field follows edits and restores, and cannot be set", async () => {
  const double = { identifier: "double", expression: "amount * 2" };
  await makeDataset("sums", { fields: [{ identifier: "amount", type: "integer" }, double] });
  const { id, values } = await createRecord(editor, "sums", { amount: "2" });
  const address = { dataset: "sums", id };
  const edited = await editRecord(editor, address, { values: { ...values, amount: "5" } });
  expect(edited.values).toEqual({ amount: "5", double: "10" });
  await expect(editRecord(editor, address, { values: { double: "7" } })).rejects.toMatchObject({
    fields: { double: { code: "field_derived" } },
  });
  expect((await restoreRecord(editor, address, CREATION)).values).toEqual({
    amount: "2",
    double: "4",
  });
});

test("of two editors who read the same version, one gets a conflict", async () => {
  const { address, record } = await published();
  const save = (name: string) =>
    editRecord(editor, { ...address, version: record.version }, { values: { name } }).then(
      () => name,
      (refusal) => refusal.code,
    );
  const outcomes = await Promise.all([save("First"), save("Second")]);
  const { name } = (await stored(record.id)).values;
  expect(outcomes.sort()).toEqual([name, "record_changed"]);
});

test("who cannot see a field can neither set, wipe nor learn it", async () => {
  const { address } = await published({ birth_number: "750101" });
  for (const birth_number of ["750101", "1", null]) {
    await expect(editRecord(clerk, address, { values: { birth_number } })).rejects.toMatchObject({
      fields: { birth_number: { code: "unknown_field" } },
    });
  }
  const { version } = await getRecord(await getView(clerk, "grants"), address.id);
  await editRecord(editor, address, { values: { birth_number: "750102" } });
  const edited = await editRecord(clerk, { ...address, version }, { values: { name: "Obec" } });
  expect(JSON.stringify(edited)).not.toMatch(/birth|75010|curation/);
  expect((await stored(address.id)).values).toMatchObject({ name: "Obec", birth_number: "750102" });
});

test("who cannot see new records gets their own back once, and never again", async () => {
  const record = await createRecord(clerk, "grants", { name: "Mine" });
  expect(record).toMatchObject({ status: "new", updatedAt: record.createdAt });
  const again = editRecord(clerk, { dataset: "grants", id: record.id }, { values: { name: "X" } });
  await expect(again).rejects.toThrow("record_not_found");
});

test("values, metadata and a locked record each need their right", async () => {
  const { address } = await published();
  const reviewer = await makeUser({ rights: ["edit_record_metadata"] });
  const values = { values: { name: "Changed" } };
  const lock = { metadata: { _locked: true, _validity_date: "1.2.2030" } };
  await expect(editRecord(VISITOR, address, {})).rejects.toThrow("sign_in_required");
  await expect(createRecord(reviewer, "grants", values.values)).rejects.toThrow("right_required");
  await expect(editRecord(reviewer, address, values)).rejects.toThrow("right_required");
  await expect(editRecord(clerk, address, lock)).rejects.toThrow("right_required");
  expect((await editRecord(reviewer, address, lock)).validityDate).toBe("2030-02-01");
  await expect(editRecord(clerk, address, values)).rejects.toThrow("record_locked");
  const unlock = { metadata: { _locked: false } };
  await expect(editRecord(reviewer, address, unlock)).rejects.toThrow("record_locked");
  expect((await editRecord(editor, address, values)).values.name).toBe("Changed");
});

test("only a super-user destroys a record, and its id is not used again", async () => {
  const { address } = await published({ name: "Zanikla" });
  await expect(destroyRecord(editor, address)).rejects.toThrow("super_user_required");
  await destroyRecord(OPERATOR, address);
  expect(await findRecord(await getView(OPERATOR, "grants"), address.id)).toBeUndefined();
  expect(await listedIds("grants", "q=zanikla")).toEqual([]);
  expect(await db().select().from(auditLog).where(eq(auditLog.subject, "record"))).toMatchObject([
    { action: "removed", label: String(address.id) },
  ]);
  expect((await published()).address.id).toBe(address.id + 1);
});
