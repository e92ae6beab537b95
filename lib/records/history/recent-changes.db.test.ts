import { expect, test } from "vitest";
import { listViews } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeDataset, readerWith } from "@/test/datasets";
import { editRecord } from "../write/edit";
import { recentChanges } from "./recent-changes";

useDatabase();

async function changedRecords(actor: Actor) {
  const changes = await recentChanges(actor, await listViews(actor), 10);
  return changes.map((each) => [each.view.dataset.identifier, each.firstRecordId, each.records]);
}

test("a change of nothing but hidden fields, or in a hidden dataset, is not listed", async () => {
  expect(await changedRecords(OPERATOR)).toEqual([]);
  const fields = [{ identifier: "name" }, { identifier: "note", hidden: true }];
  const row = ["Košice", null];
  await makeDataset("open", { fields }, [row, row]);
  await makeDataset("closed", { fields, published: false }, [row]);
  await editRecord(OPERATOR, { dataset: "open", id: 2 }, { values: { name: "Nitra", note: "a" } });
  await editRecord(OPERATOR, { dataset: "open", id: 1 }, { values: { note: "b" } });
  await editRecord(OPERATOR, { dataset: "closed", id: 1 }, { values: { name: "Nitra" } });
  expect(await changedRecords(OPERATOR)).toEqual([
    ["closed", 1, 1],
    ["open", 1, 1],
    ["open", 2, 1],
  ]);
  expect(await changedRecords(readerWith("view_hidden_records"))).toEqual([["open", 2, 1]]);
  await expect(changedRecords(VISITOR)).rejects.toMatchObject({ kind: "unauthenticated" });
});
