import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { getJob } from "@/lib/jobs/jobs";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { Value } from "@/lib/model/values/types";
import { readLog } from "@/lib/records/history/log";
import { changeRecords } from "@/lib/records/write/change";
import { performJob } from "@/lib/worker/perform";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset, readerWith } from "@/test/datasets";
import { lockDataset } from "../lock";
import { getView } from "../reading/views";
import type { FieldChanges, FieldInput } from "../schemas";
import { addField } from "./add-fields";
import { fieldJob, startFieldTask } from "./field-job";
import { previewExpression } from "./previews";
import { removeField } from "./remove-field";
import { updateField } from "./update-field";
import { revealingFields, setVisibility } from "./visibility";

useDatabase();

/** As a `datastore_manager`, who sees neither hidden fields nor unpublished records. */
const MANAGER = readerWith("edit_dataset_description");

let count = 0;
async function dataset(fields: (FieldInput | string)[], rows: Value[][]) {
  const name = `set_${++count}`;
  const inputs = fields.map((field) => (typeof field === "string" ? { identifier: field } : field));
  await makeDataset(name, { fields: inputs }, rows);
  return name;
}

const valuesOf = async (name: string, field: string) =>
  (await listing(name, "", OPERATOR)).records.map((record) => record.values[field]);
const fieldsOf = async (name: string) => (await getView(OPERATOR, name)).fields;

function edit(name: string, values: Value[]) {
  return transaction(async (tx) =>
    changeRecords(tx, await lockDataset(tx, OPERATOR, name, "records"), async (change) => {
      const rows = await change.lock([1]);
      await change.update(rows.map((before) => ({ before, after: { ...before, values } })));
    }),
  );
}

async function history(name: string) {
  const log = await readLog(db(), (await getView(OPERATOR, name)).dataset, 1);
  return log.map(({ differences }) => Object.values(differences));
}

describe("a new type", () => {
  test("converts the values, their words and what is derived from them", async () => {
    const twice = { identifier: "twice", expression: "coalesce(price, null)" };
    const name = await dataset(["price", twice], [["5"], ["1 184,15"], [null]]);
    await edit(name, ["9,5", null]);
    const before = (await listing(name, "", OPERATOR)).records.map(
      ({ values: _, ...rest }) => rest,
    );
    await updateField(MANAGER, name, "price", { type: "decimal" });
    expect(await valuesOf(name, "twice")).toEqual(["9.5", "1184.15", null]);
    expect((await fieldsOf(name)).map(({ type }) => type)).toEqual(["decimal", "decimal"]);
    expect(await listedIds(name, "q=1184")).toEqual([2]);
    expect(await listedIds(name, "q=184")).toEqual([]);
    expect(await listedIds(name, "twice.gt=10")).toEqual([2]);
    expect((await listing(name, "", OPERATOR)).records).toMatchObject(before);
    expect((await history(name))[0]).toContainEqual(["5", "9,5"]);
    await addRows(name, [["1"]]);
    expect(await listing(name, "sort=price")).toMatchObject({
      total: 4,
      records: [{ id: 4 }, { id: 1 }, { id: 2 }, { id: 3 }],
    });
  });

  test("is refused with a count and examples from the records that the actor sees", async () => {
    const name = await dataset(["code"], [["12"], ["007"]]);
    await addRows(name, [["classified"]], "deleted");
    const retype = (actor = MANAGER) =>
      updateField(actor, name, "code", { type: "integer", title: "Lost" });
    await expect(retype(OPERATOR)).rejects.toMatchObject({
      code: "retype_inexact",
      params: { count: 2, examples: '"007" (#2), "classified" (#3)' },
    });
    await expect(retype()).rejects.toMatchObject({ params: { count: 1, examples: '"007" (#2)' } });
    expect(await valuesOf(name, "code")).toEqual(["12", "007"]);
    expect(await fieldsOf(name)).toMatchObject([{ type: "string", title: { en: "code" } }]);

    const clean = await dataset(["code"], [["12"]]);
    await addRows(clean, [["x"]], "loaded");
    const refused = updateField(OPERATOR, clean, "code", { type: "integer" });
    await expect(refused).rejects.toThrow("retype_unchecked");
  });

  test("is refused when an expression would no longer work", async () => {
    const fields = [
      { identifier: "n", type: "integer" } as const,
      { identifier: "m", expression: "n + 1" },
    ];
    const name = await dataset(fields, [["1"]]);
    await expect(updateField(MANAGER, name, "n", { type: "string" })).rejects.toMatchObject({
      code: "retype_breaks_expression",
      params: { derived: "m" },
    });
  });
});

test("a new identifier is followed by expressions, search, history and old parameters", async () => {
  const label = { identifier: "label", expression: `'č name'||NAME||"name" /* name */` };
  const name = await dataset(
    ["name", label, { identifier: "secret", hidden: true }],
    [["b"], ["a"]],
  );
  await edit(name, ["c", null, "x"]);
  const rename = (from: string, identifier: string, actor = OPERATOR) =>
    updateField(actor, name, from, { identifier });
  await expect(rename("name", "order", { ...MANAGER, userId: 1 })).rejects.toThrow("super_user");
  await expect(rename("name", "secret")).rejects.toThrow("identifier_taken");
  await rename("name", "order");
  expect((await fieldsOf(name))[1]?.expression).toBe(`'č name'||"order"||"order" /* name */`);
  await rename("order", "xmin");
  await rename("secret", "private");
  await addRows(name, [["d"]]);
  expect(await valuesOf(name, "label")).toEqual(["č namecc", "č nameaa", "č namedd"]);
  expect(await listedIds(name, "sort=name&order.ne=d")).toEqual([2, 1]);
  expect((await listing(name, "sort=-name")).query.sort).toEqual({
    field: "xmin",
    descending: true,
  });
  expect(await listedIds(name, "q=field:xmin+a")).toEqual([2]);
  expect(await listedIds(name, "secret.eq=x", OPERATOR)).toEqual([1]);
  await expect(listing(name, "secret.eq=x")).rejects.toThrow("unknown_field");
  expect((await history(name))[0]).toContainEqual(["b", "c"]);
});

test("a removed field leaves no word and no history, and one in use stays", async () => {
  const fields = ["town", "owner", { identifier: "loud", expression: "upper(town)" }];
  const name = await dataset(fields, [["Nitra", "Adamec"]]);
  await edit(name, ["Nitra", "Bielik", null]);
  await edit(name, ["Senec", "Cibula", null]);
  await expect(removeField(MANAGER, name, "town")).rejects.toMatchObject({
    code: "field_in_use",
    params: { derived: "loud" },
  });
  await removeField(MANAGER, name, "owner");
  await removeField(MANAGER, name, "loud");
  expect(await history(name)).toEqual([[["Nitra", "Senec"]]]);
  const left = await db().execute(sql`
    select from datastore.vocabulary where words ~ 'adamec|bielik|cibula'
    union all select from datastore.word_lists where entries like '%cibula%'
    union all select from ${sql.raw(`datastore.ds_${name}`)} as stored where stored::text ~* 'cibula'`);
  expect(left).toHaveLength(0);
  await addField(MANAGER, name, { identifier: "owner" });
  expect(await valuesOf(name, "owner")).toEqual([null]);
  expect(await listedIds(name, "q=senec")).toEqual([1]);
  expect((await fieldsOf(name)).map(({ position }) => position)).toEqual([1, 2]);
});

test("what reads a hidden field is hidden, and tells nothing to those who cannot see it", async () => {
  const initial = { identifier: "initial", expression: "left(name, 1)" };
  const name = await dataset(["name", initial, "town"], [["Eva", null, "Nitra"]]);
  const id = (await fieldsOf(name))[0]?.id ?? 0;
  const hidden = await setVisibility(OPERATOR, name, [{ id, hidden: true }]);
  expect(hidden).toMatchObject([{ identifier: "initial" }]);
  expect((await listing(name)).records[0]?.values).toEqual({ town: "Nitra" });

  await updateField(OPERATOR, name, "initial", { hidden: false });
  expect(await revealingFields(await getView(OPERATOR, name))).toHaveLength(1);
  const { field } = await updateField(MANAGER, name, "initial", { expression: "", title: "I" });
  expect(field).toMatchObject({ expression: "", position: 1, title: { en: "I" } });
  const view = await getView(MANAGER, name);
  await expect(previewExpression(view, "name")).rejects.toThrow("expression_unknown_field");
  await expect(updateField(MANAGER, name, "name", {})).rejects.toThrow("field_not_found");

  await updateField(MANAGER, name, "initial", { expression: "length(town)" });
  expect(await valuesOf(name, "initial")).toEqual(["5"]);
  const outcome = await updateField(OPERATOR, name, "initial", { expression: "name" });
  expect(outcome).toMatchObject({ field: { hidden: true, type: "string" }, alsoHidden: [{}] });
  await updateField(OPERATOR, name, "initial", { expression: "town" });
  await expect(removeField(MANAGER, name, "town")).rejects.toMatchObject({ code: "field_needed" });
});

test("only what a visitor could notice moves the dataset's date", async () => {
  const name = await dataset(["a", { identifier: "h", hidden: true }, "b", "c"], [["1", "2"]]);
  const date = async () => (await getView(VISITOR, name)).dataset.updatedAt;
  const before = await date();
  await updateField(OPERATOR, name, "h", { type: "integer", identifier: "g", position: 3 });
  await addField(OPERATOR, name, { identifier: "d", expression: "g + 1" });
  await removeField(OPERATOR, name, "d");
  await updateField(OPERATOR, name, "a", { title: "a", inSearch: true });
  expect(await date()).toEqual(before);
  await updateField(MANAGER, name, "c", { position: 1 });
  expect((await fieldsOf(name)).map(({ identifier }) => identifier)).toEqual(["c", "a", "g", "b"]);
  expect(await date()).not.toEqual(before);

  await addField(OPERATOR, name, { identifier: "half", expression: "g / 4" });
  await updateField(OPERATOR, name, "half", { hidden: false });
  const shown = await date();
  await updateField(OPERATOR, name, "g", { type: "decimal", confirm: true });
  expect(await date()).not.toEqual(shown);
});

test("long values survive a rewrite, and a result over the size limit is empty", async () => {
  const long = `\\N\t${"-".repeat(750_000)}\nend`;
  const rows = [...Array.from({ length: 12 }, () => [long]), ["short"]];
  const name = await dataset([{ identifier: "body", type: "text" }], rows);
  await addField(OPERATOR, name, { identifier: "twice", expression: "body || body" });
  expect(await valuesOf(name, "twice")).toEqual([...Array(12).fill(null), "shortshort"]);
  expect((await valuesOf(name, "body")).filter((body) => body === long)).toHaveLength(12);
});

test("a queued change does not overwrite what a colleague saved while it waited", async () => {
  const name = await dataset([{ identifier: "n", title: { en: "Number" } }], [["1"]]);
  const {
    dataset: { id: datasetId },
    fields,
  } = await getView(OPERATOR, name);
  async function queueBeside(mine: FieldChanges, theirs: FieldChanges) {
    const task = { datasetId, update: fields[0]?.id ?? 0, changes: mine };
    const { jobId } = (await startFieldTask(OPERATOR, task, 1)) as { jobId: number };
    await updateField(OPERATOR, name, "n", theirs);
    await performJob(jobId, [fieldJob], new AbortController().signal);
    return getJob(OPERATOR, jobId);
  }
  const mine = { type: "integer", title: { en: "Mine" } } as const;
  expect(await queueBeside(mine, { title: { en: "Theirs" } })).toMatchObject({
    problem: { code: "field_changed_meanwhile" },
  });
  expect(await fieldsOf(name)).toMatchObject([{ type: "string", title: { en: "Theirs" } }]);

  // A form sends both languages of a text, also the one that its user did not touch.
  const both = { ...mine, title: { en: "Mine", sk: "" } };
  expect(await queueBeside(both, { title: { sk: "Ich" }, inListing: false })).toMatchObject({
    state: "done",
  });
  expect(await fieldsOf(name)).toMatchObject([
    { type: "integer", title: { en: "Mine", sk: "Ich" }, inListing: false },
  ]);
});

test("a change with many records to rewrite is checked at once and done by a job", async () => {
  const rows = Array.from({ length: 5001 }, (_, at) => [String(at)]);
  const name = await dataset([{ identifier: "n", type: "integer" }], rows);
  const datasetId = (await getView(OPERATOR, name)).dataset.id;
  const start = (expression: string) =>
    startFieldTask(OPERATOR, { datasetId, add: { identifier: "share", expression } }, 5000);
  await expect(start("now()")).rejects.toThrow("expression_not_repeatable");
  const { jobId } = (await start("10000 / n")) as { jobId: number };
  expect(await fieldsOf(name)).toHaveLength(1);
  await performJob(jobId, [fieldJob], new AbortController().signal);
  expect(await getJob(OPERATOR, jobId)).toMatchObject({ state: "done", total: 100 });
  expect(await listedIds(name, "share.set=false")).toEqual([1]);
  expect((await listing(name, "share.eq=2&sort=-n")).records[0]?.id).toBe(5001);
});
