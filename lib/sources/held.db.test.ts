import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { auditLog } from "@/db/schema/audit";
import { batches } from "@/db/schema/imports";
import { heldChunks, heldEditions } from "@/db/schema/sources";
import { getView } from "@/lib/dictionary/reading/views";
import { getImport } from "@/lib/import/batches/get-import";
import { undoImport } from "@/lib/import/undo/undo";
import { removeStaleUploads } from "@/lib/import/uploads/stale-uploads";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { ended, firm, firms, HEADER, REGISTER, rowsOf, run, usePublisher } from "@/test/sources";
import { makeUser } from "@/test/users";
import { acceptEdition, dropEdition } from "./fetch/answer";
import { removeSource } from "./save";
import { listSources } from "./state";

useDatabase();
const { server, serves, subscribe, register, offer } = usePublisher();

const SHORT = HEADER + firms(1, 5);
const refusal = (code: string) => ({ name: "Refusal", code });
const heldId = async (dataset: string) => String((await ended(dataset)).held?.id);

async function accept(dataset: string, actor: Actor = OPERATOR) {
  await acceptEdition(actor, dataset, await heldId(dataset));
  return ended(dataset);
}

test("accepting imports the file that was shown, once, whatever the server has by then", async () => {
  const owner = await register("shown");
  const other = await makeUser({ roles: ["data_editor"] });
  // Long enough to be stored in several pieces.
  const long = firms(1, 5).replace(/Firm [12]/g, (name) => name.padEnd(700_000, "x"));
  await offer("shown", HEADER + long);
  const { held, refreshedAt } = await ended("shown");
  expect(refreshedAt).toBeNull();
  expect(held?.comparison).toMatchObject({ updated: 2, unchanged: 3, missing: 5, suspended: 5 });
  serves(HEADER);
  await db().update(heldEditions).set({ heldAt: sql`now() - interval '1 year'` });
  await removeStaleUploads.run(new AbortController().signal);

  const id = String(held?.id);
  const answers = await Promise.allSettled(
    [owner, other].map((who) => acceptEdition(who, "shown", id)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const after = await ended("shown");
  expect(after).toMatchObject({ held: null, failure: null });
  expect((await rowsOf("shown")) === long).toBe(true);
  expect(await getImport(OPERATOR, Number(after.batchId))).toMatchObject({ suspended: 5 });
  expect([await db().$count(batches), await db().$count(heldChunks)]).toEqual([2, 0]);
  expect(JSON.stringify(await db().select().from(auditLog))).toContain("editionAccepted");
  await expect(dropEdition(owner, "shown", id)).rejects.toMatchObject(refusal("edition_not_held"));
});

test("if the data changed what accepting would do, it is compared and asked again", async () => {
  await register("edited");
  const edit = (id: number, name: string) =>
    editRecord(OPERATOR, { dataset: "edited", id }, { values: { name } });
  await offer("edited", SHORT);
  const first = await heldId("edited");
  await edit(1, "Corrected");
  const { held } = await accept("edited");
  expect(await rowsOf("edited")).toBe(firms(1, 10).replace("Firm 1", "Corrected"));
  expect(held).toMatchObject({ recompared: true, comparison: { conflicts: 1 } });
  await expect(acceptEdition(OPERATOR, "edited", first)).rejects.toThrow("edition_not_held");

  // This one is suspended either way, so the comparison stays true.
  await edit(9, "Renamed");
  expect((await accept("edited")).held).toBeNull();
  expect(await rowsOf("edited")).toBe(firms(1, 5).replace("Firm 1", "Corrected"));
});

test("the same file stays held, a newer one replaces it, and an ordinary one ends the wait", async () => {
  await register("waiting");
  await offer("waiting", REGISTER);
  const { refreshedAt } = await ended("waiting");
  await offer("waiting", SHORT);
  const id = await heldId("waiting");
  expect(await run("waiting")).toMatchObject({ held: { id }, refreshedAt });
  server().answer = (_, response) => response.writeHead(503).end();
  expect(await run("waiting")).toMatchObject({
    held: { id },
    failure: { problem: { code: "source_status" } },
  });

  await offer("waiting", HEADER + firms(1, 4));
  expect((await ended("waiting")).held?.comparison?.missing).toBe(6);
  await expect(acceptEdition(OPERATOR, "waiting", id)).rejects.toThrow("edition_not_held");
  expect(await offer("waiting", REGISTER)).toEqual([]);
  await offer("waiting", SHORT);
  expect(await offer("waiting", REGISTER + firm(11))).toEqual([]);
  expect(await rowsOf("waiting")).toBe(firms(1, 11));
});

test("a dropped file is skipped until it changes or the source is saved", async () => {
  const owner = await register("dropped");
  await offer("dropped", SHORT);
  await dropEdition(owner, "dropped", await heldId("dropped"));
  expect(await run("dropped")).toMatchObject({ held: null, dropped: true, refreshedAt: null });
  await subscribe(owner, "dropped");
  expect(await offer("dropped")).toEqual(["edition_many_missing"]);
  await dropEdition(owner, "dropped", await heldId("dropped"));
  expect(await offer("dropped", HEADER + firms(1, 6))).toEqual(["edition_many_missing"]);
  expect(await rowsOf("dropped")).toBe(firms(1, 10));
});

test("an accepted warning holds no later edition, unless it is another one or clearly worse", async () => {
  const owner = await register("habits");
  const edition = (last: number, bad: number, mark = "n/a") =>
    HEADER +
    firms(1, last).replace("100.50", mark) +
    firms(50, 49 + bad).replace(/\d+\.50/g, "lots");
  expect(await offer("habits", edition(10, 1))).toEqual(["rows_invalid", "placeholder_emptied"]);
  const { batchId } = await accept("habits", owner);
  expect(await getImport(owner, Number(batchId))).toMatchObject({ rejected: 1, updated: 1 });
  await subscribe(owner, "habits", { schedule: "daily" });
  expect(await offer("habits", edition(11, 2))).toEqual([]);
  expect(await rowsOf("habits")).toBe(firms(1, 11).replace("100.50", ""));

  expect(await offer("habits", edition(11, 5))).toEqual(["rows_invalid"]);
  expect(await offer("habits", edition(11, 1, "#REF!"))).toEqual(["placeholder_emptied"]);
  expect(await offer("habits", edition(11, 0).replace(",12,", ",x y,"))).toEqual(["rows_invalid"]);
  expect(await offer("habits", edition(11, 0).replace(",12,", ",n/a,"))).toEqual([
    "placeholder_emptied",
  ]);
});

test("a foreign currency is accepted once, but not a second one or much more of it", async () => {
  const priced = (...amounts: string[]) =>
    `code,amount\n${["€1.50", "€2.50", "€3.50", ...amounts].map((it, at) => `K-${at},${it}\n`).join("")}`;
  await register("priced", priced());
  expect(await offer("priced", priced("$4.50"))).toEqual(["unit_differs"]);
  await accept("priced");
  expect(await offer("priced", priced("$7.25", "$5.50"))).toEqual([]);
  expect(await offer("priced", priced("$7.25", "£5.50"))).toEqual(["unit_differs"]);
  expect(await offer("priced", priced("$7.25", "$5.50", "$1.00", "$2.00"))).toEqual([
    "unit_differs",
  ]);
});

test("a key's number in a second spelling holds the edition", async () => {
  await makeDataset("items", {
    fields: [{ identifier: "code", type: "decimal" }, { identifier: "name" }],
  });
  await register("items", "code,name\n1.1,First\n1.2,Second\n");
  expect(await offer("items", "code,name\n1.10,Tenth\n1.2,Second\n")).toEqual([
    "key_number_respelt",
  ]);
});

test("undoing an accepted edition takes the acceptance back, and it is not imported again", async () => {
  await register("undone");
  const marked = (last: number) => HEADER + firms(1, last).replace("100.50", "n/a");
  await offer("undone", marked(10));
  await undoImport(OPERATOR, Number((await accept("undone")).batchId));
  expect(await offer("undone")).toEqual([]);
  expect(await offer("undone", marked(11))).toEqual(["placeholder_emptied"]);
  expect(await rowsOf("undone")).toBe(firms(1, 10));
});

test("values and keys that editors corrected by hand hold nothing", async () => {
  const blank = (last: number, first = 1) => HEADER + firms(first, last).replaceAll("Nitra", "");
  await register("curated", blank(10));
  for (const id of [2, 3, 4, 5]) {
    const values = { town: "Zvolen", ...(id === 5 && { code: "K5" }) };
    await editRecord(OPERATOR, { dataset: "curated", id }, { values });
  }
  expect(await offer("curated", blank(11, 2))).toEqual([]);
});

test("another editor can answer when the owner is blocked, but only one who sees it all", async () => {
  const owner = await register("orphan");
  await offer("orphan", SHORT);
  await db().update(users).set({ state: "blocked" }).where(eq(users.id, owner.userId));
  expect(await offer("orphan")).toEqual(["failed: job_owner_inactive"]);
  const id = await heldId("orphan");

  const limited = await makeUser({ rights: ["edit_dataset_description", "import_from_file"] });
  const [seen] = await listSources(limited, [await getView(limited, "orphan")]);
  expect(seen?.held).toMatchObject({
    reasons: [{ code: "edition_reasons_hidden" }],
    comparison: null,
  });
  for (const answer of [acceptEdition, dropEdition]) {
    await expect(answer(limited, "orphan", id)).rejects.toThrow("edition_reasons_hidden");
  }
  const editor = await makeUser({ roles: ["data_editor"] });
  const { batchId } = await accept("orphan", editor);
  expect((await getImport(editor, Number(batchId))).own).toBe(true);
  expect(await rowsOf("orphan")).toBe(firms(1, 5));
});

test("a held edition goes with its source or its address, and stays with a new schedule", async () => {
  const owner = await register("removed");
  const { dataset } = await getView(owner, "removed");
  const pieces = () => db().$count(heldChunks, eq(heldChunks.datasetId, dataset.id));
  await offer("removed", SHORT);
  await subscribe(owner, "removed", { schedule: "weekly" });
  expect(await pieces()).toBe(1);
  await subscribe(owner, "removed", { url: `${server().origin}/other` });
  expect(await pieces()).toBe(0);
  await offer("removed");
  const id = await heldId("removed");
  await removeSource(owner, "removed");
  expect(await pieces()).toBe(0);
  await expect(acceptEdition(owner, "removed", id)).rejects.toThrow("source_not_found");
});
