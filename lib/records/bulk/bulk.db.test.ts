import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { type Transaction, transaction } from "@/db/connection";
import { asRefusal } from "@/lib/base/errors/database";
import { lockDataset } from "@/lib/dictionary/lock";
import { getView } from "@/lib/dictionary/reading/views";
import { getJob } from "@/lib/jobs/jobs";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { type Runner, startRunner } from "@/lib/worker/runner";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, listing, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { getHistory } from "../history/history";
import { totalsByStatus } from "../read/status-totals";
import { changeRecords } from "../write/change";
import { createRecord } from "../write/create";
import { editRecord } from "../write/edit";
import { bulkJob, changeMany } from "./bulk";
import type { BulkAction } from "./schema";

useDatabase();

const fields = [
  { identifier: "town", required: true },
  { identifier: "amount", type: "decimal" as const },
  { identifier: "secret", hidden: true },
];
const none = { count: 0, ids: [] };

/** May not touch locked records or see hidden fields. */
let reviewer: Actor;
let runner: Runner;

beforeAll(async () => {
  runner = await startRunner([bulkJob], []);
  reviewer = await makeUser({
    rights: ["edit_record", "edit_record_metadata", "view_hidden_records"],
  });
});
afterAll(() => runner.stop());

/** Records 1 to 5 are new, published, suspended, deleted and loaded. */
async function oneOfEach(dataset: string) {
  await makeDataset(dataset, { fields });
  for (const status of ["new", "published", "suspended", "deleted", "loaded"] as const) {
    await addRows(dataset, [["Nitra", "1", "s"]], status);
  }
}

test.each([
  ["publish", "published", [1, 2, 3], [4]],
  ["suspend", "suspended", [1, 2, 3], [4]],
  ["delete", "deleted", [1, 2, 3, 4], []],
  ["undelete", "suspended", [3, 4], [1, 2]],
] as const)("%s passes over what it may not", async (move, status, ends, refused) => {
  await oneOfEach(move);
  const selection = { ids: [9, 5, 4, 3, 2, 1, 1] };
  expect(await changeMany(reviewer, { dataset: move, selection, action: { move } })).toEqual({
    result: {
      changed: ends.length - 1,
      unchanged: 1,
      skipped: {
        locked: none,
        transition: { count: refused.length, ids: refused },
        missing: { count: 2, ids: [5, 9] },
      },
    },
  });
  const { records, total } = await listing(move, { status }, reviewer);
  expect([records.map(({ id }) => id), total]).toEqual([ends, ends.length]);
});

test("sets a value or a quality, and search and history follow", async () => {
  await oneOfEach("set");
  const set = (action: BulkAction, reading?: string) =>
    changeMany(reviewer, {
      dataset: "set",
      selection: { query: "" },
      action,
      locale: "sk",
      reading,
    });
  await set({ field: "town", value: "Košice" });
  await expect(set({ field: "amount", value: "1,200" })).rejects.toMatchObject({
    fields: { amount: { code: "value_several_readings" } },
  });
  await set({ field: "amount", value: "1,200" }, "1.200");
  await set({ quality: "unclear" });
  expect(await listedIds("set", "q=kosice&quality=unclear")).toEqual([2]);
  expect(await listedIds("set", "q=nitra")).toEqual([]);
  const history = await getHistory(await getView(OPERATOR, "set"), 2);
  expect(history.flatMap((entry) => entry.differences)).toEqual([
    { name: "town", before: "Nitra", after: "Košice" },
    { name: "amount", before: "1", after: "1.200" },
    { name: "_quality", before: "ok", after: "unclear" },
  ]);
  await expect(set({ field: "town", value: "" })).rejects.toMatchObject({
    fields: { town: { code: "value_required" } },
  });
  await expect(set({ field: "secret", value: "" })).rejects.toMatchObject({
    fields: { secret: { code: "unknown_field" } },
  });
});

test("reaches only records that the actor sees, and only as many as were confirmed", async () => {
  await oneOfEach("seen");
  const blind = await makeUser({ rights: ["edit_record_metadata"] });
  const request = { dataset: "seen", action: { move: "delete" } } as const;
  const hidden = changeMany(blind, { ...request, selection: { query: "status=new" } });
  await expect(hidden).rejects.toThrow("right_required");
  expect(await changeMany(blind, { ...request, selection: { ids: [1] } })).toMatchObject({
    result: { changed: 0, skipped: { missing: { ids: [1] } } },
  });
  const stale = changeMany(blind, { ...request, selection: { query: "", count: 3 } });
  await expect(stale).rejects.toMatchObject({ params: { confirmed: 3, found: 1 } });
});

test("a large selection is one job, of which a cancelled run leaves nothing", async () => {
  const size = 6000;
  await makeDataset("large", { fields });
  const rows = Array.from({ length: size }, (_, at) => [`Town ${at}`, null, null]);
  await addRows("large", rows, "new");
  await editRecord(OPERATOR, { dataset: "large", id: 7 }, { metadata: { _locked: true } });
  const selection = { query: "status=new", count: size };
  const request = { dataset: "large", selection, action: { move: "publish" } } as const;

  const halfway = new AbortController();
  const cancelled = bulkJob.run(request, {
    id: 0,
    actor: reviewer,
    signal: halfway.signal,
    progress: (done) => done > 0 && halfway.abort(),
    finish: () => Promise.reject(new Error("It went on.")),
  });
  await expect(cancelled).rejects.toThrow("aborted");
  expect(await listing("large")).toMatchObject({ total: 0, records: [] });

  const { jobId } = (await changeMany(reviewer, request)) as { jobId: number };
  const job = () => getJob(reviewer, jobId, bulkJob);
  await vi.waitFor(async () => expect((await job()).state).toBe("done"), { timeout: 60_000 });
  expect(await job()).toMatchObject({
    done: size,
    result: { changed: size - 1, skipped: { locked: { count: 1, ids: [7] } } },
  });
  expect((await listing("large")).total).toBe(size - 1);
  expect(await listedIds("large", "status=new", reviewer)).toEqual([7]);
});

test("writers are told that the dataset is busy, and do not wait for a long change", async () => {
  await oneOfEach("rewritten");
  await oneOfEach("held");
  const edit = (dataset: string, id: number) =>
    editRecord(OPERATOR, { dataset, id }, { values: { town: "Senec" } });
  const holdFirst = async (tx: Transaction) =>
    changeRecords(tx, await lockDataset(tx, OPERATOR, "held", "records"), (all) => all.lock([1]));
  await transaction(async (tx) => {
    await lockDataset(tx, OPERATOR, "rewritten", "structure");
    await holdFirst(tx);
    const writes = [
      edit("rewritten", 1),
      createRecord(OPERATOR, "rewritten", { town: "Senec" }),
      changeMany(OPERATOR, {
        dataset: "rewritten",
        selection: { ids: [1] },
        action: { move: "publish" },
      }),
      edit("held", 1),
    ];
    const outcomes = writes.map((write) => write.catch((error) => asRefusal(error)?.code));
    expect(await Promise.all(outcomes)).toEqual(writes.map(() => "dataset_busy"));
    expect((await edit("held", 2)).values.town).toBe("Senec");
  });
  expect((await edit("rewritten", 1)).values.town).toBe("Senec");
});

test("each status counts what the filters match, if the actor may search it", async () => {
  await oneOfEach("counted");
  await addRows(
    "counted",
    [
      ["Senec", "2", null],
      ["Senec", "3", null],
    ],
    "new",
  );
  const totals = async (params: string, actor: Actor) => {
    const found = await totalsByStatus(await listing("counted", params, actor));
    return Object.fromEntries(Object.entries(found).map(([status, { total }]) => [status, total]));
  };
  expect(await totals("", reviewer)).toEqual({ new: 3, published: 1, suspended: 1, deleted: 1 });
  expect(await totals("q=senec", OPERATOR)).toEqual({
    new: 2,
    published: 0,
    suspended: 0,
    deleted: 0,
  });
  expect(await totals("q=nitra", reviewer)).toEqual({ published: 1 });
});
