import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { formerValues } from "@/db/schema/type-changes";
import { readAuditLog } from "@/lib/audit-log/read";
import { checkPortal } from "@/lib/check/check";
import { fileInMemory } from "@/lib/import/input-file";
import { settleConflicts } from "@/lib/import/keyed/conflicts/settle";
import { importFile } from "@/lib/import/run/import-file";
import { getJob } from "@/lib/jobs/jobs";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { Value } from "@/lib/model/values/types";
import { CREATION } from "@/lib/records/history/history";
import { readLogs } from "@/lib/records/history/log";
import { restoreRecord } from "@/lib/records/history/restore";
import { followReferences } from "@/lib/records/read/references";
import { changeRecords } from "@/lib/records/write/change";
import { editRecord } from "@/lib/records/write/edit";
import { performJob } from "@/lib/worker/perform";
import { useDatabase } from "@/test/database";
import { addRows, listing, makeDataset, readerWith } from "@/test/datasets";
import { destroyDataset } from "../datasets/destroy-dataset";
import { updateDataset } from "../datasets/update-dataset";
import { addField } from "../fields/add-fields";
import { type FieldTask, fieldJob, startFieldTask } from "../fields/field-job";
import { getField } from "../fields/field-outcome";
import { previewRetype } from "../fields/previews";
import { removeField } from "../fields/remove-field";
import { updateField } from "../fields/update-field";
import { lockDataset } from "../lock";
import { getView } from "../reading/views";
import type { Consent, FieldChanges, FieldInput } from "../schemas";
import { discardFormerValues } from "./log";
import { listTypeChanges, undoTypeChange } from "./undo";

useDatabase();

/** Sees neither hidden fields, hidden datasets nor unpublished records. */
const MANAGER = readerWith("edit_dataset_description");
const AMOUNTS = ["1.200", "15.000", "980", "2.500,50"];

let made = 0;
/** A dataset whose first field, `v`, holds these values. */
async function column(values: Value[], own: FieldInput = {}, ...others: FieldInput[]) {
  const name = `set_${++made}`;
  const rows = values.map((value) => [value]);
  await makeDataset(name, { fields: [{ identifier: "v", ...own }, ...others] }, rows);
  return name;
}

const valuesOf = async (name: string, field = "v") =>
  (await listing(name, "", OPERATOR)).records.map((record) => record.values[field]);
const retype = (name: string, changes: FieldChanges, field = "v") =>
  updateField(OPERATOR, name, field, changes);
const edit = (dataset: string, id: number, values: Record<string, string>) =>
  editRecord(OPERATOR, { dataset, id }, { values });
const load = (dataset: string, csv: string, key: string[]) =>
  importFile(OPERATOR, fileInMemory("file.csv", csv), { dataset, key, publish: true });

async function typeChanges(name: string, field = "v") {
  const view = await getView(OPERATOR, name);
  return listTypeChanges(view, getField(view, field));
}

async function undo(dataset: string, field = "v", consent?: Consent) {
  const [change] = await typeChanges(dataset, field);
  return undoTypeChange(OPERATOR, { dataset, field, id: change?.id ?? 0 }, consent);
}

/** All that an undo has to give back. */
async function stateOf(name: string) {
  const { fields } = await getView(OPERATOR, name);
  const { records } = await listing(name, "", OPERATOR);
  return { fields: fields.map(({ revision: _, ...field }) => field), records };
}

async function isKept(value: string) {
  return (await db().select().from(formerValues)).some((row) => row.value === value);
}

describe("a column is read one way", () => {
  test("as an import reads it", async () => {
    const name = await column(AMOUNTS);
    await retype(name, { type: "decimal" });
    expect(await valuesOf(name)).toEqual(["1200", "15000", "980", "2500.50"]);
    const imported = await column([], { type: "decimal" });
    await load(imported, `v;\n${AMOUNTS.join(";\n")};\n`, []);
    expect(await valuesOf(imported)).toEqual(await valuesOf(name));

    const days = await column(["01/02/2020", "02/13/2020"]);
    await retype(days, { type: "date" });
    expect(await valuesOf(days)).toEqual(["2020-01-02", "2020-02-13"]);
  });

  test("and the mark or order is asked for where the column does not show it", async () => {
    const name = await column(["980", "1.200", "15.000"]);
    await expect(retype(name, { type: "decimal", confirm: true })).rejects.toMatchObject({
      code: "retype_needs_mark",
      params: { value: "1.200", record: "2", one: "1.2", other: "1200" },
    });
    await retype(name, { type: "decimal", decimal: "." });
    expect(await valuesOf(name)).toEqual(["980", "1.200", "15.000"]);

    const days = await column(["01/02/2020"]);
    await expect(retype(days, { type: "date", emptyInvalid: true })).rejects.toMatchObject({
      code: "retype_needs_order",
      fields: { dateOrder: { params: { one: "2020-02-01", other: "2020-01-02" } } },
    });
  });

  test("and what contradicts that reading is a loss", async () => {
    const name = await column(["13/02/2020", "02/13/2020"]);
    await expect(retype(name, { type: "date", confirm: true })).rejects.toMatchObject({
      code: "retype_inexact",
      params: { count: 1, examples: '"02/13/2020" (#2)' },
    });
    const emptying = { type: "date", emptyInvalid: true } as const;
    await expect(retype(name, emptying)).rejects.toMatchObject({
      code: "confirmation_required",
      params: { emptied: 1 },
    });
    const required = retype(name, { ...emptying, confirm: true, required: true });
    await expect(required).rejects.toThrow("retype_inexact");
    await retype(name, { ...emptying, confirm: true });
    expect(await valuesOf(name)).toEqual(["2020-02-13", null]);
    await undo(name);
    expect(await valuesOf(name)).toEqual(["13/02/2020", "02/13/2020"]);
  });

  test("also when an old version is restored later", async () => {
    const name = await column(["15.000", "2,5"]);
    await edit(name, 1, { v: "7" });
    await retype(name, { type: "decimal" });
    await restoreRecord(OPERATOR, { dataset: name, id: 1 }, CREATION);
    expect(await valuesOf(name)).toEqual(["15000", "2.5"]);

    const unsettled = await column(["15.000"]);
    await edit(unsettled, 1, { v: "7" });
    await retype(unsettled, { type: "decimal" });
    const restoring = restoreRecord(OPERATOR, { dataset: unsettled, id: 1 }, CREATION);
    await expect(restoring).rejects.toThrow("invalid_values");
  });

  test("also when the history is read to undo an import", async () => {
    const name = await column([], {}, { identifier: "k" });
    await load(name, "k;v\na;15.000\n", ["k"]);
    await load(name, "k;v\na;2,5\n", ["k"]);
    await retype(name, { type: "decimal" });
    const { dataset, fields } = await getView(OPERATOR, name);
    const [change] = (await readLogs(db(), dataset, [1])).get(1) ?? [];
    expect(change?.differences[fields[0]?.id ?? 0]).toEqual(["15000", "2.5"]);
  });

  test("also in the conflicts that an import left open", async () => {
    const name = await column([], {}, { identifier: "k" });
    await load(name, "k;v\na;2,5\n", ["k"]);
    await edit(name, 1, { v: "3,5" });
    await load(name, "k;v\na;15.000\n", ["k"]);
    const conflict = async () => (await db().select().from(importConflicts)).at(-1);
    expect(await previewRetype(OPERATOR, name, "v", { type: "decimal" })).toMatchObject({
      conflicts: { count: 1, unfit: 0 },
      history: 1,
    });
    await retype(name, { type: "decimal" });
    await undo(name);
    expect(await conflict()).toMatchObject({ fileValue: "15.000", state: "open" });
    await retype(name, { type: "decimal" });
    await settleConflicts(OPERATOR, name, { ids: [(await conflict())?.id ?? 0], choice: "take" });
    expect(await valuesOf(name)).toEqual(["15000"]);
  });
});

describe("the effects", () => {
  const year = { identifier: "year", expression: "right(v::text, 4)" };
  const part = { identifier: "part", expression: "split_part(v::text, '.', 3)::integer" };

  test("on derived fields are counted, and need a confirmation", async () => {
    const name = await column(["15.10.2009", null], {}, year, part);
    const before = await stateOf(name);
    const example = (after: Value) => ({
      count: 1,
      examples: [{ record: 1, before: "2009", after }],
    });
    await expect(retype(name, { type: "date" })).rejects.toMatchObject({
      kind: "conflict",
      code: "confirmation_required",
      effects: {
        own: { rewritten: { examples: [{ before: "15.10.2009", after: "2009-10-15" }] } },
        derived: [
          { field: "year", altered: example("0-15") },
          { field: "part", emptied: example(null) },
        ],
      },
    });
    expect(await stateOf(name)).toEqual(before);
    await retype(name, { type: "date", confirm: true });
    expect(await valuesOf(name, "year")).toEqual(["0-15", null]);
    await undo(name);
    expect(await stateOf(name)).toEqual(before);
  });

  test("include a division that comes to drop its remainder, and a derived field's own type", async () => {
    const share = { identifier: "share", expression: "v / n" };
    const name = await column([], { type: "decimal" }, { identifier: "n", type: "integer" }, share);
    await addRows(name, [
      ["7", "2"],
      ["8", "2"],
    ]);
    const before = await stateOf(name);
    const altered = { code: "confirmation_required", params: { altered: 1, emptied: 0 } };
    await expect(retype(name, { type: "integer" })).rejects.toMatchObject(altered);
    await expect(retype(name, { type: "integer" }, "share")).rejects.toMatchObject(altered);
    for (const field of ["v", "share"]) {
      await retype(name, { type: "integer", confirm: true }, field);
      expect(await valuesOf(name, "share")).toEqual([field === "v" ? "3" : "4", "4"]);
      await undo(name, field);
      expect(await stateOf(name)).toEqual(before);
    }
  });

  test("on references are the links that the pages then lose", async () => {
    const target = await column(["1 200", "7", "2,50"]);
    const references = { dataset: target, field: "v" };
    const source = await column(["1 200", "007", "2,50", "7", "1 200"], { references });
    async function linked() {
      const view = await getView(VISITOR, source);
      const { records } = await listing(source);
      const [matches] = (await followReferences(view, view.fields, records)).values();
      return records.filter(({ values }) => matches?.has(values.v ?? "")).map(({ id }) => id);
    }
    expect(await linked()).toEqual([1, 3, 4, 5]);
    const effects = await previewRetype(OPERATOR, target, "v", { type: "decimal" });
    expect(effects).toMatchObject({
      loses: true,
      references: [
        {
          from: { dataset: source, field: "v" },
          lost: { count: 3, examples: [{ record: 1 }, { record: 3 }, { record: 5 }] },
          changed: { count: 1, examples: [{ record: 2 }] },
        },
      ],
    });
    await retype(target, { type: "decimal", confirm: true });
    expect(await linked()).toEqual([2, 4]);
    const outgoing = await previewRetype(OPERATOR, source, "v", { type: "decimal" });
    expect(outgoing.references).toMatchObject([{ lost: { count: 1 }, changed: { count: 3 } }]);
    await undo(target);
    expect(await linked()).toEqual([1, 3, 4, 5]);
  });

  test("on the key are the records that would share it or lose it", async () => {
    const name = await column([], {}, { identifier: "part" });
    await load(name, "v,part\n1.1,a\n1.10,a\n1.10,b\ntbd,a\n", ["v", "part"]);
    const { key, losses } = await previewRetype(OPERATOR, name, "v", { type: "decimal" });
    expect(key).toMatchObject({
      fields: ["v", "part"],
      colliding: { count: 2, examples: [{ before: "1.1" }, { before: "1.10" }] },
      emptied: 1,
    });
    expect(losses.keys).toBe(2);
  });

  test("that were confirmed are those that happen", async () => {
    const name = await column(["15.10.2009"], {}, year);
    const { fingerprint } = await previewRetype(OPERATOR, name, "v", { type: "date" });
    await addRows(name, [["1.1.2010"]]);
    const stale = retype(name, { type: "date", confirm: true, fingerprint });
    await expect(stale).rejects.toThrow("effects_changed");
    const now = await previewRetype(OPERATOR, name, "v", { type: "date" });
    const { fingerprint: fresh } = now;
    await retype(name, { type: "date", format: "date", confirm: true, fingerprint: fresh });
    const announced = now.derived[0]?.altered.examples.map(({ after }) => after);
    expect(await valuesOf(name, "year")).toEqual(announced);
  });

  test("are checked again by a job, which finds its field by id", async () => {
    const name = await column(["15.10.2009"], {}, year);
    const { dataset, fields } = await getView(OPERATOR, name);
    const field = fields[0]?.id ?? 0;
    async function queue(task: FieldTask) {
      const { jobId } = (await startFieldTask(OPERATOR, task, 1)) as { jobId: number };
      return async () => {
        await performJob(jobId, [fieldJob], new AbortController().signal);
        return getJob(OPERATOR, jobId);
      };
    }
    async function queueChange() {
      const { fingerprint } = await previewRetype(OPERATOR, name, field, { type: "date" });
      const changes = { type: "date", confirm: true, fingerprint } as const;
      return queue({ datasetId: dataset.id, update: field, changes });
    }
    const overtaken = await queueChange();
    await addRows(name, [["1.1.2010"]]);
    expect(await overtaken()).toMatchObject({ problem: { code: "effects_changed" } });
    expect(await (await queueChange())()).toMatchObject({ state: "done" });

    const [{ id } = { id: 0 }] = await typeChanges(name);
    const undoing = await queue({ datasetId: dataset.id, field, undo: id, consent: {} });
    await retype(name, { identifier: "day" });
    await retype(name, { identifier: "v" }, "year");
    expect(await undoing()).toMatchObject({ state: "done" });
    expect(await valuesOf(name, "day")).toEqual(["15.10.2009", "1.1.2010"]);
  });

  test("tell nothing of what the actor may not see, and never empty it", async () => {
    const name = await column(["15.10.2009"]);
    const preview = () => previewRetype(MANAGER, name, "v", { type: "date" });
    const alone = await preview();
    await addField(OPERATOR, name, { ...year, hidden: true });
    await addRows(name, [["1.1.2010"]], "suspended");
    const referrer = await column(["15.10.2009"], { references: { dataset: name, field: "v" } });
    await updateDataset(OPERATOR, referrer, { published: false });
    expect(await preview()).toEqual(alone);
    await addRows(name, [["unknown"]], "suspended");
    const emptying = { type: "date", emptyInvalid: true, confirm: true } as const;
    await expect(updateField(MANAGER, name, "v", emptying)).rejects.toThrow("retype_unchecked");
  });

  test("include a format that no longer suits, which no field can be given", async () => {
    const euros = { format: "currency", formatArgument: "€" } as const;
    const name = await column(["2020-01-02"], euros);
    const { field } = await retype(name, { type: "date" });
    expect(field).toMatchObject({ format: "default", formatArgument: "" });
    const unsuited = { fields: { format: { code: "format_unsuited" } } };
    await expect(retype(name, euros)).rejects.toMatchObject(unsuited);
    await expect(retype(name, { ...euros, type: "datetime" })).rejects.toMatchObject(unsuited);
    const adding = addField(OPERATOR, name, { ...euros, identifier: "day", type: "date" });
    await expect(adding).rejects.toMatchObject(unsuited);
    expect((await undo(name)).field).toMatchObject({ ...euros, type: "string" });
  });
});

describe("an undo", () => {
  test("goes back through several changes, once each, and is logged", async () => {
    const name = await column([...AMOUNTS, null], {}, { identifier: "same", expression: "v" });
    const before = await stateOf(name);
    await retype(name, { type: "decimal", format: "currency", formatArgument: "€" });
    await retype(name, { type: "text" });
    const [second, first] = await typeChanges(name);
    const undoing = (id = 0) => undoTypeChange(OPERATOR, { dataset: name, field: "v", id });
    await expect(undoing(first?.id)).rejects.toThrow("undo_type_changed");
    await undoing(second?.id);
    await expect(undoing(second?.id)).rejects.toThrow("type_change_not_found");
    await undoing(first?.id);
    expect(await stateOf(name)).toEqual(before);
    const { entries } = await readAuditLog(OPERATOR, { search: name, subject: "field" });
    const ofType = entries.flatMap(({ label, action, differences }) =>
      label === "v" && differences.some(({ property }) => property === "type") ? action : [],
    );
    expect(ofType).toEqual(["restored", "restored", "changed", "changed"]);
  });

  test("survives new identifiers and edits of other fields, but no edit of its own", async () => {
    const name = await column(["4.321,5"], {}, { identifier: "note" });
    await retype(name, { type: "decimal", identifier: "sum" });
    await updateDataset(OPERATOR, name, { identifier: "renamed" });
    await edit("renamed", 1, { note: "seen" });
    await discardFormerValues.run(new AbortController().signal);
    await undo("renamed", "sum");
    expect(await valuesOf("renamed", "sum")).toEqual(["4.321,5"]);

    await retype("renamed", { type: "decimal" }, "sum");
    await edit("renamed", 1, { sum: "5" });
    const over = [{ obstacle: "undo_values_edited", editedAt: expect.any(Date) }];
    expect(await typeChanges("renamed", "sum")).toMatchObject(over);
    await expect(undo("renamed", "sum")).rejects.toThrow("undo_values_edited");
    await discardFormerValues.run(new AbortController().signal);
    expect(await isKept("4.321,5")).toBe(false);
    expect(await typeChanges("renamed", "sum")).toMatchObject(over);
  });

  test("writes the records added since as the column was written, or is refused", async () => {
    const name = await column(AMOUNTS);
    await retype(name, { type: "decimal" });
    await addRows(name, [["1.250"]]);
    await undo(name);
    expect(await valuesOf(name)).toEqual([...AMOUNTS, "1,250"]);

    const numbers = await column(["5"], { type: "integer" });
    await retype(numbers, { type: "string" });
    await addRows(numbers, [["6"], ["1.000"]]);
    await expect(undo(numbers, "v", { confirm: true })).rejects.toMatchObject({
      code: "undo_inexact",
      params: { examples: '"1.000" (#3)' },
    });
  });

  test("asks before it changes a field that was derived since", async () => {
    const name = await column(["15.10.2009"]);
    await retype(name, { type: "date" });
    await addField(OPERATOR, name, { identifier: "year", expression: "left(v::text, 4)" });
    await expect(undo(name)).rejects.toThrow("confirmation_required");
    await undo(name, "v", { confirm: true });
    expect(await valuesOf(name, "year")).toEqual(["15.1"]);
  });

  test("keeps no value of a record, field or dataset that is gone", async () => {
    const name = await column(["11,1", "22,2", "33,3"]);
    await retype(name, { type: "decimal" });
    await transaction(async (tx) =>
      changeRecords(tx, await lockDataset(tx, OPERATOR, name, "records"), async (change) =>
        change.destroy(await change.lock([1])),
      ),
    );
    expect([await isKept("11,1"), await isKept("22,2")]).toEqual([false, true]);
    const findings = async (repair = false) =>
      (await checkPortal(OPERATOR, { dataset: name, repair })).findings;
    expect(await findings()).toEqual([]);
    await db().execute(sql`update ${formerValues} set record_id = 99 where value = '33,3'`);
    expect(await findings(true)).toMatchObject([
      { code: "check_former_values", state: "repaired" },
    ]);
    await removeField(OPERATOR, name, "v");
    expect(await isKept("22,2")).toBe(false);

    const other = await column(["44,4"]);
    await retype(other, { type: "decimal" });
    await destroyDataset(OPERATOR, other);
    expect(await isKept("44,4")).toBe(false);
  });

  test("gives back every value of a column that is read in several chunks", async () => {
    const values = Array.from({ length: 5200 }, (_, at) => (at % 3 ? `${at},5` : String(at)));
    const name = await column(values);
    await retype(name, { type: "decimal" });
    await undo(name);
    const table = sql.raw(`datastore.ds_${name}`);
    const rows = await db().execute(sql`select v from ${table} order by _record_id`);
    expect(rows.map(({ v }) => v)).toEqual(values);
  });
});
