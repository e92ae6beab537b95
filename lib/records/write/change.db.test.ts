import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { changes, recordHistory } from "@/db/schema/records";
import { LIMITS } from "@/lib/base/limits";
import type { StoredRow } from "@/lib/datastore/write/update";
import { lockDataset } from "@/lib/dictionary/lock";
import { countRecords } from "@/lib/dictionary/reading/catalogue";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { findRecord } from "../read/get";
import { type Change, changeRecords } from "./change";

useDatabase();

function change<Result>(dataset: string, work: (change: Change) => Promise<Result>) {
  return transaction(async (tx) =>
    changeRecords(tx, await lockDataset(tx, OPERATOR, dataset, "records"), work),
  );
}

function edit(dataset: string, id: number, edits: Partial<StoredRow>) {
  return change(dataset, async (open) =>
    open.update(
      (await open.lock([id])).map((before) => ({ before, after: { ...before, ...edits } })),
    ),
  );
}

const NAME = { fields: [{ identifier: "name" }] };

test("values of every type come back as they went in", async () => {
  const rows = [
    [
      "00123",
      "a\tb\nc\r\\N \\.",
      "-9223372036854775808",
      "12345678901234567890.123456789010",
      "0001-01-01",
      "2009-03-29T02:30:00.25",
      "false",
    ],
    FIELD_TYPES.map(() => null),
  ];
  const fields = FIELD_TYPES.map((type) => ({ identifier: type, type }));
  await makeDataset("types", { fields }, rows);
  const values = async () => (await listing("types")).records.map((r) => Object.values(r.values));
  expect(await values()).toEqual(rows);
  await edit("types", 2, { values: rows[0] });
  expect(await values()).toEqual([rows[0], rows[0]]);
});

test("words of SQL and of our own queries serve as field identifiers", async () => {
  const names = "order user created_at status sort xmin ctid hits page found stored constructor";
  const identifiers = names.split(" ");
  const fields = identifiers.map((identifier) => ({ identifier }));
  await makeDataset("select", { fields }, [identifiers.map(() => "b"), identifiers.map(() => "c")]);
  await edit("select", 2, { values: identifiers.map(() => "a") });
  for (const name of identifiers) {
    expect(await listedIds("select", { sort: name }), name).toEqual([2, 1]);
    expect(await listedIds("select", { [`${name}.contains`]: "a", sort: name })).toEqual([2]);
  }
});

test("a value as long as the limit is stored, searched and sorted", async () => {
  const words = Array.from({ length: 120_000 }, (_, n) => `w${n.toString(36)}`).join(" ");
  const oneWord = `${"ž".repeat(LIMITS.valueBytes / 2 - 2)}end`;
  await makeDataset("long", NAME, [[oneWord], [`${words} very last`], ...Array(1000).fill([null])]);
  expect(await listedIds("long", { q: '"very last"' })).toEqual([2]);
  expect(await listedIds("long", { q: "zzz*" })).toEqual([1]);
  expect(await listedIds("long", { "name.ends": "zend" })).toEqual([1]);
  expect(await listedIds("long", { sort: "name", limit: "2" })).toEqual([2, 1]);
});

test("an edit shows at once in search and counts, and is logged", async () => {
  await makeDataset("edited", NAME, [["Prešov"], ["Nitra"]]);
  await edit("edited", 1, { values: ["Košice"] });
  await edit("edited", 2, { status: "suspended" });
  expect(await listedIds("edited", { q: "presov" })).toEqual([]);
  expect(await listedIds("edited", { q: "*sice" })).toEqual([1]);
  const view = await getView(OPERATOR, "edited");
  expect(await countRecords(view)).toMatchObject({ published: 1, suspended: 1 });
  const log = await db()
    .select()
    .from(recordHistory)
    .where(eq(recordHistory.datasetId, view.dataset.id));
  expect(log.map((entry) => entry.differences)).toEqual([
    { [String(view.fields[0]?.id)]: ["Prešov", "Košice"] },
    { _status: ["published", "suspended"] },
  ]);
});

test("a change of a hidden field moves no date or version that a visitor sees", async () => {
  const fields = [{ identifier: "name" }, { identifier: "note", hidden: true }];
  await makeDataset("quiet", { fields }, [["a", "b"]]);
  const seen = async () => {
    const view = await getView(VISITOR, "quiet");
    return [view.dataset.updatedAt, await findRecord(view, 1)];
  };
  const before = await seen();
  await edit("quiet", 1, { values: ["a", "changed"], locked: true });
  expect(await seen()).toEqual(before);
  await edit("quiet", 1, { values: ["changed", "changed"] });
  expect((await seen())[0]).not.toEqual(before[0]);
});

test("a failure part-way leaves no row, count or change", async () => {
  await makeDataset("failing", { fields: [{ identifier: "amount", type: "integer" }] });
  const good = Array.from({ length: 60_000 }, (_, n) => [String(n)]);
  await expect(addRows("failing", [...good, ["x"], ...good])).rejects.toThrow(/bigint/);
  const view = await getView(OPERATOR, "failing");
  expect(await listing("failing")).toMatchObject({ total: 0, records: [] });
  expect(await db().select().from(changes).where(eq(changes.datasetId, view.dataset.id))).toEqual(
    [],
  );
});

test("the id of a destroyed record is not used again", async () => {
  await makeDataset("destroyed", NAME, [["a"], ["b"]]);
  await change("destroyed", async (open) => open.destroy(await open.lock([2])));
  expect(await change("destroyed", (open) => open.appendOne(["c"], "published"))).toBe(3);
  expect(await listing("destroyed")).toMatchObject({ total: 2, records: [{ id: 1 }, { id: 3 }] });
});
