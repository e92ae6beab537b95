import { eq, sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { db, type Transaction, transaction } from "@/db/connection";
import { auditLog } from "@/db/schema/audit";
import { datasets } from "@/db/schema/dictionary";
import { rebuildTable } from "@/lib/datastore/write/rebuild";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { changeRecords } from "@/lib/records/write/change";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import {
  addCategory,
  listCategories,
  moveCategory,
  removeCategory,
  updateCategory,
} from "../categories/categories";
import { addField } from "../fields/add-fields";
import { removeField } from "../fields/remove-field";
import { updateField } from "../fields/update-field";
import { lockDataset } from "../lock";
import { loadDescription } from "../reading/descriptions";
import { findView, getView } from "../reading/views";
import { destroyDataset, destroySamples } from "./destroy-dataset";
import { updateDataset } from "./update-dataset";

useDatabase();

const FIELDS = [
  { identifier: "n" },
  { identifier: "m" },
  { identifier: "d", expression: "n || '!'" },
];
const make = (name: string, input = {}) =>
  makeDataset(name, { fields: FIELDS, ...input }, [["1", "2"]]);

/** The relations and functions of the datastore, with the columns and their types. */
async function objects() {
  const rows = await db().execute<{ name: string }>(sql`
    select concat_ws(' ', relname, attname, atttypid) as name
    from pg_class join pg_attribute on attrelid = pg_class.oid and attnum > 0
    where relnamespace = 'datastore'::regnamespace
    union all select proname || prosrc from pg_proc where pronamespace = 'datastore'::regnamespace
    order by 1`);
  return rows.map(({ name }) => name);
}

async function everything(name: string) {
  const { records, total } = await listing(name, "q=1");
  const audit = await db().$count(auditLog);
  return [await loadDescription(db(), name), await objects(), records, total, audit];
}

/** Runs `work` while another transaction, which has done `first`, is still open. */
function beside(
  first: (tx: Transaction) => Promise<unknown>,
  work: (tx: Transaction) => Promise<void>,
) {
  return transaction(async (tx) => {
    await first(tx);
    await work(tx);
  });
}

describe("a change of structure that fails leaves description and table as they were", () => {
  test("when the database refuses its last statement", async () => {
    await make("watched");
    await db().execute(sql`create view outside as select * from datastore.ds_watched`);
    await db().execute(sql`alter table datastore.ds_watched add column clash text`);
    await db().execute(sql`create table datastore.ds_occupied ()`);
    const before = await everything("watched");
    for (const change of [
      () => updateField(OPERATOR, "watched", "n", { type: "integer", title: "Number" }),
      () => updateField(OPERATOR, "watched", "n", { identifier: "clash" }),
      () => updateField(OPERATOR, "watched", "d", { expression: "m" }),
      () => addField(OPERATOR, "watched", { identifier: "clash" }),
      () => addField(OPERATOR, "watched", { identifier: "e", expression: "m" }),
      () => removeField(OPERATOR, "watched", "m"),
      () => updateDataset(OPERATOR, "watched", { identifier: "occupied", title: "Other" }),
      () => destroyDataset(OPERATOR, "watched"),
    ]) {
      await expect(change()).rejects.toThrow(/^Failed query: (alter|drop) table/);
      expect(await everything("watched")).toEqual(before);
    }
  });

  test("when a reader holds the table, which other readers do not notice", async () => {
    await make("downloaded");
    const before = await everything("downloaded");
    const download = (tx: Transaction) => tx.execute(sql`select from datastore.ds_downloaded`);
    await beside(download, async () => {
      const change = removeField(OPERATOR, "downloaded", "m", { lockTimeout: 700 });
      const refused = expect(change).rejects.toThrow("dataset_busy");
      expect(await listedIds("downloaded")).toEqual([1]);
      await refused;
    });
    expect(await everything("downloaded")).toEqual(before);
  });

  test("when an import goes on, during which hiding still works", async () => {
    await make("imported");
    const load = (tx: Transaction) => lockDataset(tx, OPERATOR, "imported", "records");
    await beside(load, async () => {
      await expect(destroyDataset(OPERATOR, "imported", { lockTimeout: 0 })).rejects.toThrow(
        "busy",
      );
      await updateField(OPERATOR, "imported", "m", { hidden: true });
      await updateDataset(OPERATOR, "imported", { published: false });
      expect(await findView(VISITOR, "imported")).toBeUndefined();
    });
  });
});

test("a reader whose snapshot is older than a rewrite still finds the records", async () => {
  await make("swapped");
  const rows = await transaction(
    async (tx) => {
      await tx.execute(sql`select 1`);
      await removeField(OPERATOR, "swapped", "m");
      return tx.execute(sql`select n from datastore.ds_swapped`);
    },
    { snapshot: true },
  );
  expect([...rows]).toEqual([{ n: "1" }]);
});

test("a table is repaired, or made anew, from its description", async () => {
  await make("broken");
  const before = await everything("broken");
  const { id } = (await getView(OPERATOR, "broken")).dataset;
  const rebuild = () =>
    transaction(async (tx) =>
      rebuildTable(tx, (await lockDataset(tx, OPERATOR, id, "structure")).description),
    );
  await db().$client.unsafe(
    `alter table datastore.ds_broken drop column d;
    update datastore.ds_broken set _words = ''; drop index datastore.of_${id}_batch;
    drop function datastore.of_${id}_derive_3; delete from datastore.record_counts where dataset_id = ${id}`,
    [],
    { simple: true },
  );
  await rebuild();
  expect(await everything("broken")).toEqual(before);
  await db().execute(sql`drop table datastore.ds_broken`);
  await rebuild();
  await addRows("broken", [["7"]]);
  expect(await listing("broken")).toMatchObject({ total: 1, records: [{ values: { d: "7!" } }] });
});

test("a former identifier leads to its dataset until another takes it", async () => {
  await make("first", { title: { en: "First", sk: "Prvý" } });
  await make("taken");
  const rename = (from: string, identifier: string) =>
    updateDataset(OPERATOR, from, { identifier });
  await expect(rename("first", "taken")).rejects.toThrow("identifier_taken");
  await rename("first", "second");
  const { dataset } = await updateDataset(OPERATOR, "first", {
    identifier: "third",
    title: "Third",
  });
  expect(dataset.title).toEqual({ en: "Third", sk: "Prvý" });
  await addRows("second", [["3"]]);
  expect(await listedIds("first")).toEqual([1, 2]);
  await rename("taken", "first");
  await rename("first", "fourth");
  expect((await getView(VISITOR, "first")).dataset.identifier).toBe("fourth");
  await updateDataset(OPERATOR, "third", { published: false });
  expect(await findView(VISITOR, "second")).toBeUndefined();
  await expect(updateDataset(OPERATOR, "third", { title: "" })).rejects.toMatchObject({
    fields: { "title.en": { code: "value_required" } },
  });
  const log = await db().select().from(auditLog).where(eq(auditLog.datasetId, dataset.id));
  expect(log.map(({ subject, action }) => `${subject} ${action}`)).toEqual([
    "dataset created",
    ...Array(3).fill("field created"),
    ...Array(3).fill("dataset changed"),
  ]);
});

describe("destroying a dataset", () => {
  const referring = () =>
    db().execute<{ name: string; cascades: boolean }>(sql`
      select attrelid::regclass::text as name, exists (select from pg_constraint
        where conrelid = attrelid and attnum = any(conkey) and confdeltype = 'c') as cascades
      from pg_attribute join pg_class on pg_class.oid = attrelid
      where attname = 'dataset_id' and relkind = 'r' order by 1`);

  test("reaches every table that refers to one, but the audit log", async () => {
    const byHand = (await referring()).filter(({ cascades }) => !cascades);
    expect(byHand.map(({ name }) => name)).toEqual([
      "audit_log",
      "datastore.word_lists",
      "record_history",
    ]);
  });

  test("leaves nothing of it", async () => {
    const before = await objects();
    await make("doomed");
    await addRows("doomed", [["5"]]);
    await transaction(async (tx) =>
      changeRecords(tx, await lockDataset(tx, OPERATOR, "doomed", "records"), async (change) => {
        const rows = await change.lock([1, 2]);
        await change.update(rows.map((row) => ({ before: row, after: { ...row, locked: true } })));
        await change.destroy(rows.slice(1));
      }),
    );
    await updateDataset(OPERATOR, "doomed", { identifier: "gone" });
    const { id } = await destroyDataset(OPERATOR, "gone");
    for (const { name } of await referring()) {
      const rows = await db().execute(sql`select from ${sql.raw(name)} where dataset_id = ${id}`);
      expect(rows.length > 0, name).toBe(name === "audit_log");
    }
    expect(await objects()).toEqual(before);
    expect(await findView(OPERATOR, "doomed")).toBeUndefined();
  });
});

test("categories are renamed, moved and removed, and the samples take their empty ones along", async () => {
  const ids: number[] = [];
  for (const title of ["A", "B", "C", "D"]) ids.push((await addCategory(OPERATOR, { title })).id);
  const [a = 0, b = 0, c = 0] = ids;
  const titles = async () => (await listCategories(OPERATOR)).map(({ title }) => title.en).join("");
  await moveCategory(OPERATOR, c, 1);
  await moveCategory(OPERATOR, a, 99);
  await updateCategory(OPERATOR, b, { title: "X" });
  expect(await titles()).toBe("CXDA");

  await make("sample_a", { categoryId: a });
  await make("sample_b", { categoryId: b });
  await make("own", { categoryId: b });
  await db().update(datasets).set({ sample: true }).where(sql`identifier like 'sample%'`);
  expect(await destroySamples(OPERATOR)).toBe(2);
  expect(await titles()).toBe("CXD");
  await removeCategory(OPERATOR, b);
  expect((await getView(VISITOR, "own")).category).toBeNull();
});
