import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { categories, datasets, fields } from "@/db/schema/dictionary";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { createCategory } from "../categories/create-category";
import { findView, listViews } from "./views";

useDatabase();

test("a change made straight in the database, as by another server, shows on the next read", async () => {
  const { id } = await transaction((tx) => createCategory(OPERATOR, { title: "Old" }, tx));
  const names = ["name", "note", "city"].map((identifier) => ({ identifier }));
  await makeDataset("kept", { categoryId: id, fields: names });
  async function seen() {
    const view = await findView(VISITOR, "kept");
    expect(await listViews(VISITOR)).toEqual(view ? [view] : []);
    return view && [view.category?.title.en, ...view.fields.map((field) => field.identifier)];
  }
  expect(await seen()).toEqual(["Old", "name", "note", "city"]);
  await db().update(fields).set({ hidden: true }).where(eq(fields.identifier, "note"));
  expect(await seen()).toEqual(["Old", "name", "city"]);
  await db().delete(fields).where(eq(fields.identifier, "city"));
  expect(await seen()).toEqual(["Old", "name"]);
  await db()
    .update(categories)
    .set({ title: { en: "New" } });
  expect(await seen()).toEqual(["New", "name"]);
  await db().update(datasets).set({ published: false });
  expect(await seen()).toBeUndefined();
});
