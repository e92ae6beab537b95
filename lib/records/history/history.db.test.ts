import { eq } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { batches } from "@/db/schema/imports";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { changeRecords } from "../write/change";
import { createRecord } from "../write/create";
import { editRecord, type RecordEdit } from "../write/edit";
import { CREATION, getHistory } from "./history";
import { restoreRecord } from "./restore";

useDatabase();

const fields = [{ identifier: "name" }, { identifier: "secret", hidden: true }];
const EDITS: RecordEdit[] = [
  { values: { name: "reviewed" } },
  { metadata: { _status: "published" } },
  { values: { secret: "s2" }, metadata: { _locked: true } },
  { values: { name: "corrected", secret: "s3" } },
  { metadata: { _status: "suspended" } },
  { values: { name: "never live" } },
  { values: { name: "final" }, metadata: { _quality: "doubtful" } },
  { metadata: { _status: "published" } },
];

let editor: Actor;
/** Sees hidden records, but not hidden fields. */
let reviewer: Actor;

beforeAll(async () => {
  editor = await makeUser({ roles: ["data_editor"], name: "Eva Malá" });
  reviewer = await makeUser({
    rights: ["edit_record", "edit_locked_record", "view_hidden_records"],
  });
  for (const dataset of ["closed", "open", "restored"]) {
    await makeDataset(dataset, { fields, publicHistory: dataset === "open" });
    await createRecord(editor, dataset, { name: "draft", secret: "s1" });
    for (const edit of EDITS) await editRecord(editor, { dataset, id: 1 }, edit);
  }
});

const history = async (actor: Actor, dataset: string) =>
  getHistory(await getView(actor, dataset), 1);
const at = expect.stringMatching(/^\d{4}-.*Z$/);

test("editors see every change from the creation on, with its author", async () => {
  const entries = await history(editor, "closed");
  expect(entries.map((entry) => entry.event)).toEqual(["created", ...EDITS.map(() => "changed")]);
  expect(entries[4]).toMatchObject({
    curation: { user: { name: "Eva Malá" }, batch: null },
    differences: [
      { name: "name", before: "reviewed", after: "corrected" },
      { name: "secret", before: "s2", after: "s3" },
    ],
  });
  expect(JSON.stringify(await history(reviewer, "closed"))).not.toMatch(/secret|s\d/);
});

test("visitors see only that and when a live record was corrected", async () => {
  expect(await history(VISITOR, "closed")).toEqual([
    { event: "published", at, differences: [] },
    { event: "corrected", at, differences: [] },
    { event: "corrected", at, differences: [] },
  ]);
});

test("a public history shows the values that were live, and no others", async () => {
  expect(await history(VISITOR, "open")).toEqual([
    { event: "published", at, differences: [] },
    {
      event: "corrected",
      at,
      differences: [{ name: "name", before: "reviewed", after: "corrected" }],
    },
    {
      event: "corrected",
      at,
      differences: [
        { name: "_quality", before: "ok", after: "doubtful" },
        { name: "name", before: "corrected", after: "final" },
      ],
    },
  ]);
});

test("restoring a version is a new change of the values that the actor sees", async () => {
  const address = { dataset: "restored", id: 1 };
  const corrected = (await history(editor, "restored"))[4]?.curation?.changeId ?? Number.NaN;
  expect(await restoreRecord(reviewer, address, CREATION)).toMatchObject({
    values: { name: "draft" },
    status: "published",
    quality: "doubtful",
  });
  expect((await history(editor, "restored")).at(-1)?.differences).toEqual([
    { name: "name", before: "final", after: "draft" },
  ]);
  const values = async (change: number) => (await restoreRecord(editor, address, change)).values;
  expect(await values(CREATION)).toEqual({ name: "draft", secret: "s1" });
  expect(await values(corrected)).toEqual({ name: "corrected", secret: "s3" });
  await expect(values(999_999)).rejects.toThrow("version_not_found");
});

test("an imported record begins with its batch, and a closed account has no name", async () => {
  const loader = await makeUser({ roles: ["data_editor"] });
  await makeDataset("imported", { fields });
  const [batch] = await db().insert(batches).values({ fileName: "2021.csv" }).returning();
  await transaction(async (tx) => {
    const locked = await lockDataset(tx, loader, "imported", "records");
    const options = { batchId: batch?.id };
    await changeRecords(tx, locked, (change) => change.appendOne(["a", "b"], "published"), options);
  });
  await db().update(users).set({ state: "closed", login: null }).where(eq(users.id, loader.userId));
  const user = { id: loader.userId, name: null };
  expect(await history(editor, "imported")).toMatchObject([
    { event: "created", curation: { user, batch: { id: batch?.id, fileName: "2021.csv" } } },
  ]);
  expect(await history(VISITOR, "imported")).toEqual([{ event: "published", at, differences: [] }]);
});
