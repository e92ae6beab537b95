import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { addField } from "@/lib/dictionary/fields/add-fields";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { DataRecord } from "@/lib/model/record";
import { type Change, changeRecords } from "@/lib/records/write/change";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { SEED } from "@/test/seed";
import { readChanges } from "./changes";

useDatabase();

const FIELDS = [
  { identifier: "name" },
  { identifier: "size", type: "integer" },
  { identifier: "secret", hidden: true },
] as const;
let count = 0;

function fill(name: string) {
  const rows = ["1", "2", "3", "4"].map((each) => [`n${each}`, each, `0${each}`]);
  return makeDataset(name, { fields: [...FIELDS] }, rows);
}

/** A new dataset, and a client of its feed written as the documentation says. */
async function mirrored() {
  const name = `set_${++count}`;
  await fill(name);
  const records = new Map<number, DataRecord>();
  let since: string | undefined;
  async function step(limit?: number) {
    const page = await readChanges(VISITOR, name, { since, limit });
    if (page.reset) records.clear();
    for (const record of page.published) records.set(record.id, record);
    for (const id of page.withdrawn) records.delete(id);
    since = page.nextCursor;
    return page;
  }
  async function expectToCatchUp(limit?: number) {
    while ((await step(limit)).hasMore);
    const mirror = [...records.values()].sort((a, b) => a.id - b.id);
    expect(mirror).toEqual((await listing(name, "limit=1000")).records);
  }
  return { name, step, expectToCatchUp };
}

/** Does the work now, and commits it only when the returned function is called. */
function hold(name: string, work: (change: Change) => Promise<unknown>) {
  return new Promise<() => Promise<void>>((held, failed) => {
    const done: Promise<void> = transaction(async (tx) =>
      changeRecords(tx, await lockDataset(tx, OPERATOR, name, "records"), async (change) => {
        await work(change);
        await new Promise<void>((release) => {
          held(() => {
            release();
            return done;
          });
        });
      }),
    );
    done.catch(failed);
  });
}

const edit = (dataset: string, id: number, given: Parameters<typeof editRecord>[2]) =>
  editRecord(OPERATOR, { dataset, id }, given);

test("a change that began first and commits last is not missed", async () => {
  const { name, step } = await mirrored();
  await step();
  const commit = await hold(name, (change) => change.appendOne(["slow", null, null], "published"));
  await addRows(name, [["quick", null, null]]);
  expect((await step()).published).toMatchObject([{ id: 6 }]);
  await commit();
  expect((await step()).published).toMatchObject([{ id: 5, values: { name: "slow" } }]);
});

test("nothing hidden moves the feed, and a key does not add hidden fields to it", async () => {
  const { name, step } = await mirrored();
  await edit(name, 1, { metadata: { _status: "suspended" } });
  const { nextCursor, withdrawn } = await step();
  expect(withdrawn).toEqual([]);
  await edit(name, 1, { values: { name: "changed" } });
  await edit(name, 2, { values: { secret: "9" }, metadata: { _locked: true } });
  await destroyRecord(OPERATOR, { dataset: name, id: 1 });
  await addRows(name, [["waiting", null, null]], "new");
  await addField(OPERATOR, name, { identifier: "more", hidden: true });
  await updateField(OPERATOR, name, "secret", { identifier: "code", type: "text", position: 1 });
  await removeField(OPERATOR, name, "more");
  await updateField(OPERATOR, name, "name", { title: "Only a title" });
  expect(await step()).toMatchObject({ reset: false, published: [], withdrawn: [], nextCursor });
  const [first] = (await readChanges(OPERATOR, name)).published;
  expect(first.values).toEqual({ name: "n2", size: "2" });
});

test("a field that was hidden, edited and shown again starts the mirror afresh", async () => {
  const { name, step, expectToCatchUp } = await mirrored();
  await step();
  await updateField(OPERATOR, name, "name", { hidden: true });
  await edit(name, 1, { values: { name: "unseen" } });
  await updateField(OPERATOR, name, "name", { hidden: false });
  expect((await step(1)).reset).toBe(true);
  await expectToCatchUp();
});

test("an edit of a hidden field that commits after the field was shown arrives too", async () => {
  const { name, step, expectToCatchUp } = await mirrored();
  const commit = await hold(name, async (change) => {
    const [before] = await change.lock([1]);
    await change.update([{ before, after: { ...before, values: ["n1", "1", "late"] } }]);
  });
  await updateField(OPERATOR, name, "secret", { hidden: false });
  await step();
  await commit();
  await expectToCatchUp();
});

test("a portal that went back to a backup, and used the revision again, resets it", async () => {
  const { name, step } = await mirrored();
  await step();
  const { id } = (await getView(VISITOR, name)).dataset;
  await db().execute(sql`update changes set at = at + interval '1 hour' where dataset_id = ${id}`);
  expect((await step()).reset).toBe(true);
});

const small = fc.nat(9);
const write = fc.record({
  verb: fc.constantFrom("append", "edit", "edit", "status", "status", "destroy", "reload"),
  status: fc.constantFrom("published", "published", "suspended", "deleted"),
  record: small,
  value: small,
});
const restructuring = fc.constantFrom("hide", "rename", "retype", "derive", "remove", "recreate");
const round = fc.record({
  writes: fc.array(write, { maxLength: 4 }),
  commitOrder: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  limit: fc.integer({ min: 1, max: 3 }),
  restructuring: fc.option(fc.tuple(restructuring, small), { freq: 2 }),
  catchUp: fc.boolean(),
});
type Sample<Of> = Of extends fc.Arbitrary<infer Value> ? Value : never;

async function apply(change: Change, ids: number[], given: Sample<typeof write>) {
  const { verb, status, record, value } = given;
  const values = change.description.fields.map(() => String(value));
  const rows = await change.lock(
    verb === "reload" ? ids : ids.slice(record % ids.length).slice(0, 2),
  );
  const update = (part: object) =>
    change.update(rows.map((before) => ({ before, after: { ...before, ...part } })));
  if (verb === "status") await update({ status });
  if (verb === "edit") {
    const at = value % values.length;
    const edited = (before: (typeof rows)[number]) => before.values.with(at, String(record));
    await change.update(
      rows.map((before) => ({ before, after: { ...before, values: edited(before) } })),
    );
  }
  if (verb === "destroy" || verb === "reload") await change.destroy(rows);
  if (verb === "append" || verb === "reload") {
    await change.append([[values, values, values]], status === "published" ? status : "new");
  }
}

async function restructure(name: string, verb: Sample<typeof restructuring>, choice: number) {
  const { fields } = await getView(OPERATOR, name);
  const { identifier, hidden } = fields[choice % fields.length];
  const derived = fields[FIELDS.length]?.identifier;
  const expression = `concat(${fields[choice % FIELDS.length].identifier}, '${choice}')`;
  const change = (field: string, to: object) => updateField(OPERATOR, name, field, to);
  if (verb === "hide") await change(identifier, { hidden: !hidden });
  if (verb === "rename") await change(identifier, { identifier: `${identifier}x` });
  if (verb === "retype") {
    await change(fields[1].identifier, { type: fields[1].type === "text" ? "integer" : "text" });
  }
  if (verb === "derive" && derived) await change(derived, { expression });
  if (verb === "derive" && !derived) await addField(OPERATOR, name, { title: "Sum", expression });
  if (verb === "remove" && derived) await removeField(OPERATOR, name, derived);
  if (verb === "recreate") await destroyDataset(OPERATOR, name).then(() => fill(name));
}

test("a mirror ends with the published records, whatever is written meanwhile", async () => {
  const everyStatus = "limit=1000&status=new&status=published&status=suspended&status=deleted";
  const property = fc.asyncProperty(fc.array(round, { minLength: 6 }), async (rounds) => {
    const { name, step, expectToCatchUp } = await mirrored();
    for (const { writes, commitOrder, limit, restructuring, catchUp } of rounds) {
      const ids = await listedIds(name, everyStatus, OPERATOR);
      // Each writer has rows of its own, so that all can be open at once.
      const own = (writer: number) => ids.filter((id) => id % writes.length === writer);
      const commits = [];
      for (const [writer, each] of writes.entries()) {
        commits.push(await hold(name, (change) => apply(change, own(writer), each)));
      }
      if (restructuring?.[0] === "hide") await restructure(name, "hide", limit);
      for (const writer of commitOrder) await Promise.all([commits[writer]?.(), step(limit)]);
      if (restructuring) await restructure(name, ...restructuring);
      if (catchUp) await expectToCatchUp(limit);
    }
    await expectToCatchUp(2);
  });
  await fc.assert(property, { seed: SEED, numRuns: 10, endOnFailure: true });
});
