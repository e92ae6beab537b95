import { expect, test } from "vitest";
import { db } from "@/db/connection";
import { knownMigrations } from "@/db/migration-steps";
import { newlyPublished } from "@/lib/community/newly-published";
import { getView } from "@/lib/dictionary/reading/views";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { editRecord } from "@/lib/records/write/edit";
import { inventory } from "@/test/backups/inventory";
import { useDatabase } from "@/test/database";
import { addRows, makeDataset } from "@/test/datasets";

useDatabase();

test("the migration gives an older table its times of publication from the history", async () => {
  await makeDataset("order", { fields: [{ identifier: "at" }] });
  await addRows("order", [["reviewed later"]], "new");
  await addRows("order", [["published at once"]]);
  await editRecord(OPERATOR, { dataset: "order", id: 1 }, { metadata: { _status: "published" } });
  const { indexes } = await inventory();
  const statements = knownMigrations().flatMap((migration) => migration.statements);
  await db().$client`alter table datastore.ds_order drop column _published_at`;
  await db().$client.unsafe(String(statements.find((text) => text.includes("_published_at"))));

  const { publications } = await newlyPublished(await getView(VISITOR, "order"), ALL_RECORDS);
  expect(publications.map(({ record }) => record.id)).toEqual([1, 2]);
  expect((await inventory()).indexes).toEqual(indexes);
});
