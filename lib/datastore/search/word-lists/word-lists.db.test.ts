import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { db, type Transaction, transaction } from "@/db/connection";
import { checkPortal } from "@/lib/check/check";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import { indexWords } from "@/lib/dictionary/upkeep/word-lists";
import { OPERATOR } from "@/lib/model/access/actor";
import type { Status } from "@/lib/model/record";
import { type Change, changeRecords } from "@/lib/records/write/change";
import { destroyRecord } from "@/lib/records/write/destroy";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { meetsTerms, randomTerm, randomText, typed } from "@/test/plain-search";
import { SEED } from "@/test/seed";
import type { StoredRow } from "../../write/update";
import { hashOf, SEGMENT_SIZE } from "./format";
import { indexSegments } from "./write";

useDatabase();

const fields = [{ identifier: "name" }, { identifier: "town" }];
const runChore = () => indexWords.run(new AbortController().signal);

async function change<Result>(tx: Transaction, name: string, work: (c: Change) => Promise<Result>) {
  return changeRecords(tx, await lockDataset(tx, OPERATOR, name, "records"), work);
}

async function edit(c: Change, ids: number[], after: Partial<StoredRow>) {
  await c.update((await c.lock(ids)).map((before) => ({ before, after: { ...before, ...after } })));
}

async function unindexed(name: string) {
  const { id } = (await getView(OPERATOR, name)).dataset;
  const rows = await db().execute(sql`
    select range_agg(ids)::text as ids from datastore.unlisted_records where dataset_id = ${id}`);
  return rows[0]?.ids;
}

const age = () => db().execute(sql`update datastore.unlisted_records set since = '-infinity'`);

test("searches follow every write, on both sides of a segment's end, indexed or not", async () => {
  await makeDataset("mixed", { fields });
  const { id } = (await getView(OPERATOR, "mixed")).dataset;
  let lastId = SEGMENT_SIZE - 40;
  await db().$client`select setval(${`datastore.of_${id}_record_id`}, ${lastId})`;
  const model = new Map<number, { values: (string | null)[]; status: Status }>();
  const values = fc.tuple(fc.option(randomText), fc.option(randomText));
  const status = fc.constantFrom<Status>("published", "published", "new", "suspended");
  const steps = fc.record({
    kind: fc.constantFrom("add", "add", "values", "status", "destroy", "list"),
    rows: fc.array(values, { minLength: 1, maxLength: 9 }),
    places: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
    terms: fc.array(randomTerm, { minLength: 1, maxLength: 2 }),
    status,
    asked: status,
    sort: fc.constantFrom("_record_id", "-_record_id"),
  });
  let [withHits, whileUnindexed] = [0, 0];
  for (const step of fc.sample(steps, { seed: SEED, numRuns: 120 })) {
    const { kind, rows, status, asked, terms, sort } = step;
    const known = [...model.keys()];
    const ids = [...new Set(step.places.flatMap((place) => known[place % known.length] ?? []))];
    const after = kind === "values" ? { values: rows[0] ?? [] } : { status };
    if (kind === "list") await age().then(runChore);
    else if (kind === "add") {
      await addRows("mixed", rows, status);
      for (const row of rows) model.set(++lastId, { values: row, status });
    } else if (kind === "destroy") {
      await transaction((tx) => change(tx, "mixed", async (c) => c.destroy(await c.lock(ids))));
      for (const each of ids) model.delete(each);
    } else {
      await transaction((tx) => change(tx, "mixed", (c) => edit(c, ids, after)));
      for (const each of ids) Object.assign(model.get(each) ?? {}, after);
    }

    const expected = [...model]
      .filter(([, record]) => record.status === asked && meetsTerms(record.values, terms))
      .map(([each]) => each);
    if (sort[0] === "-") expected.reverse();
    const params = { q: terms.map(typed).join(" "), status: asked, sort, limit: "3" };
    const ask = (more = {}) => listing("mixed", { ...params, ...more }, OPERATOR);
    const { records, total, nextCursor } = await ask();
    expect([records.map((r) => r.id), total]).toEqual([expected.slice(0, 3), expected.length]);
    for (const more of nextCursor ? [{ cursor: nextCursor }, { page: "2" }] : []) {
      expect((await ask(more)).records.map((r) => r.id)).toEqual(expected.slice(3, 6));
    }
    withHits += Number(total > 3);
    whileUnindexed += Number((await unindexed("mixed")) !== null);
  }
  expect(lastId).toBeGreaterThan(SEGMENT_SIZE + 40);
  expect(Math.min(withHits, whileUnindexed, 120 - whileUnindexed)).toBeGreaterThan(10);
  expect((await checkPortal(OPERATOR, { dataset: "mixed" })).findings).toEqual([]);
});

test("a large change is indexed at once, a medium one asks for the chore, and a small one waits", async () => {
  const rows = (count: number) => Array.from({ length: count }, (_, at) => [`n${at}`, "Nitra"]);
  await makeDataset("sizes", { fields }, rows(3000));
  expect(await unindexed("sizes")).toBeNull();
  await addRows("sizes", rows(1));
  await runChore();
  expect(await unindexed("sizes")).toBe("{[3001,3002)}");
  await addRows("sizes", rows(280));
  const queued = await db().execute(sql`select task_identifier from graphile_worker.jobs`);
  expect([...queued]).toEqual([{ task_identifier: indexWords.name }]);
  await runChore();
  expect(await unindexed("sizes")).toBeNull();
  expect(await listedIds("sizes", "q=n0")).toEqual([1, 3001, 3002]);
  // The first stands for too many words to look up, and the second for few records of many.
  expect((await listing("sizes", "q=*n1*")).total).toBe(1111 + 111);
  expect(await listedIds("sizes", "q=*999&sort=-name")).toEqual([1000, 3000, 2000]);
});

test("a destroyed record's words leave with the next run of the chore", async () => {
  await makeDataset("destroyed", { fields }, [["Zabudnutý", "Nitra"]]);
  await addRows("destroyed", Array(50).fill(["Other", "Nitra"]));
  const traces = () =>
    db().execute(sql`select from datastore.word_lists where entries like '%zabudnuty%'
      union all select from datastore.vocabulary where words like '%zabudnuty%'`);
  expect(await traces()).toHaveLength(2);
  await destroyRecord(OPERATOR, { dataset: "destroyed", id: 1 });
  await runChore();
  expect(await traces()).toHaveLength(0);
});

test("a change that overlaps with the indexing of its segment is not lost", async () => {
  await makeDataset("race", { fields }, [["Adam"], ["Eva"], ["Ivan"]]);
  const { dataset } = await getView(OPERATOR, "race");
  await transaction(async (indexer) => {
    await indexer.execute(sql`select pg_advisory_xact_lock(2, ${dataset.id}::int)`);
    await transaction(async (writer) => {
      await change(writer, "race", (c) => edit(c, [1], { values: ["Olga", null] }));
      await indexSegments(indexer, dataset, [0]);
    });
    await transaction((tx) => change(tx, "race", (c) => edit(c, [2], { status: "suspended" })));
  });
  expect(await unindexed("race")).toBe("{[1,3)}");
  const found = ["olga", "adam", "eva", "ivan"].map((q) => listing("race", { q }));
  expect((await Promise.all(found)).map(({ total }) => total)).toEqual([1, 0, 0, 1]);
});

test("words with the same hash are told apart", async () => {
  const words = ["declinate", "macallums"];
  expect(new Set(words.map((word) => hashOf(Buffer.from(word)))).size).toBe(1);
  await makeDataset("twins", { fields }, [[words[0]], [words[1]]]);
  expect(await listedIds("twins", "q=declinate")).toEqual([1]);
  expect(await listedIds("twins", "q=macal*")).toEqual([2]);
});

test("records with more words than fit one batch are all indexed", async () => {
  const text = (record: number) =>
    Array.from({ length: 90_000 }, (_, at) => (record * 90_000 + at).toString(36)).join(" ");
  const rows = Array.from({ length: 16 }, (_, record) => [text(record), "Nitra"]);
  await makeDataset("wordy", { fields: [{ identifier: "body", type: "text" }, fields[1]] }, rows);
  const { id } = (await getView(OPERATOR, "wordy")).dataset;
  const parts = await db().execute(sql`
    select from datastore.word_lists where dataset_id = ${id} and bucket = 0`);
  expect(parts).toHaveLength(2);
  expect(await listedIds("wordy", { q: (5).toString(36) })).toEqual([1]);
  expect(await listedIds("wordy", { q: (16 * 90_000 - 1).toString(36) })).toEqual([16]);
  expect((await listing("wordy", "q=nitra&limit=1")).total).toBe(16);
});
