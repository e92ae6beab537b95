import { eq, sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { db, transaction } from "@/db/connection";
import { favourites } from "@/db/schema/community";
import { LIMITS } from "@/lib/base/limits";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { parseRecordQuery, toSearchParams } from "@/lib/query/record-query";
import { editRecord, type RecordEdit } from "@/lib/records/write/edit";
import { useDatabase } from "@/test/database";
import { addRows, listedIds, makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import {
  deleteRemovedFavourites,
  findSavedText,
  lastRemovedFavourite,
  listFavourites,
  removeFavourite,
  restoreFavourite,
  saveFavourite,
} from "./favourites";
import { newlyPublished } from "./newly-published";

useDatabase();

const fields = [
  { identifier: "firm", title: "Supplier" },
  { identifier: "amount", type: "integer" as const },
];

async function newDataset(identifier: string, rows = [["Acme", "5"]]) {
  await makeDataset(identifier, { fields }, rows);
  return (await getView(VISITOR, identifier)).dataset.id;
}

async function searchesOf(actor: Actor) {
  return (await listFavourites(actor)).items.map((item) => {
    if (!("place" in item)) return "withdrawn";
    return typeof item.search === "object"
      ? String(toSearchParams(item.search.query))
      : item.search;
  });
}

test("a saved search follows renames, and stops when it could no longer mean the same", async () => {
  const dataset = await newDataset("deals");
  const user = await makeUser();
  const save = (query: string) => saveFavourite(user, { dataset, query, note: "" });
  await save("q=field:firm+acme&sort=-amount&page=3");
  await save("amount.gt=1&firm.eq=Acme");
  await expect(save("absent.eq=1")).rejects.toMatchObject({ code: "unknown_field" });

  await updateDataset(OPERATOR, dataset, { identifier: "bargains" });
  await updateField(OPERATOR, dataset, "firm", { identifier: "vendor" });
  const renamed = ["amount.gt=1&vendor.eq=Acme", "q=field%3Afirm+acme&sort=-amount"];
  expect(await searchesOf(user)).toEqual(renamed);
  for (const query of renamed) expect(await listedIds("bargains", query)).toEqual([1]);

  const withoutAmount = ["unusable", "q=field%3Afirm+acme"];
  await updateField(OPERATOR, dataset, "amount", { hidden: true });
  expect(await searchesOf(user)).toEqual(withoutAmount);
  await updateField(OPERATOR, dataset, "amount", { hidden: false });
  expect(await searchesOf(user)).toEqual(renamed);
  await updateField(OPERATOR, dataset, "amount", { type: "string" });
  expect(await searchesOf(user)).toEqual(["unusable", renamed[1]]);
  await removeField(OPERATOR, dataset, "amount");
  await transaction((tx) => addFields(OPERATOR, dataset, fields.slice(1), tx));
  expect(await searchesOf(user)).toEqual(withoutAmount);
  await updateDataset(OPERATOR, dataset, { published: false });
  expect(await searchesOf(user)).toEqual(["withdrawn", "withdrawn"]);
});

test("the same thing is kept once, and a user keeps only so many", async () => {
  const dataset = await newDataset("kept");
  const user = await makeUser();
  const save = (note: string, record?: number) => saveFavourite(user, { dataset, record, note });
  await Promise.all([save("a"), save("b"), save("c")]);
  await save("last");
  expect((await listFavourites(user)).items).toMatchObject([{ note: "last" }]);
  const filler = { userId: user.userId, datasetId: dataset, search: "q=x", note: "" };
  await db()
    .insert(favourites)
    .values(Array(LIMITS.favourites - 1).fill(filler));
  await expect(save("", 1)).rejects.toMatchObject({ code: "too_many_favourites" });
});

test("a removal is undone with the note and the place in the list, until the chore deletes it", async () => {
  const [user, other] = [await makeUser(), await makeUser()];
  const notes = async () =>
    (await listFavourites(user)).items.map((item) => "note" in item && item.note);
  for (const note of ["a", "b", "c"]) await saveFavourite(user, { query: `q=${note}`, note });
  const { id } = (await findSavedText(user, "b")).kept ?? { id: 0 };
  await removeFavourite(user, { id });
  await removeFavourite(user, { id });
  expect(await notes()).toEqual(["c", "a"]);
  expect(await findSavedText(user, "b")).toEqual({ removed: id });
  expect([await lastRemovedFavourite(user), await lastRemovedFavourite(other)]).toEqual([
    id,
    undefined,
  ]);
  await expect(restoreFavourite(other, { id })).rejects.toThrow("favourite_not_found");
  await deleteRemovedFavourites.run(new AbortController().signal);
  await restoreFavourite(user, { id });
  expect(await notes()).toEqual(["c", "b", "a"]);

  await removeFavourite(user, { id });
  await saveFavourite(user, { query: "q=b", note: "anew" });
  expect(await notes()).toEqual(["c", "anew", "a"]);

  const removedAt = sql`now() - interval '11 minutes'`;
  await db().update(favourites).set({ removedAt }).where(eq(favourites.id, id));
  expect([await lastRemovedFavourite(user), await findSavedText(user, "b")]).toEqual([
    undefined,
    {},
  ]);
  await deleteRemovedFavourites.run(new AbortController().signal);
  await expect(restoreFavourite(user, { id })).rejects.toThrow("favourite_not_found");
  expect(await notes()).toEqual(["c", "a"]);
});

test("a feed goes by the time of publication, among few matches and among very many", async () => {
  await newDataset("watched", []);
  await addRows(
    "watched",
    [
      ["Acme old", "1"],
      ["Acme unreviewed", "2"],
    ],
    "new",
  );
  const many = Array.from({ length: LIMITS.exactTotal + 1 }, (_, at) => ["Acme", String(at + 3)]);
  await addRows("watched", many);
  const last = many.length + 2;
  const edit = (id: number, change: RecordEdit) =>
    editRecord(OPERATOR, { dataset: "watched", id }, change);
  const feed = async (query: string, actor = VISITOR) => {
    const asked = parseRecordQuery(new URLSearchParams(`${query}&limit=3`));
    const { publications } = await newlyPublished(await getView(actor, "watched"), asked);
    return publications.map(({ record }) => record.id);
  };
  expect(await feed("q=acme")).toEqual([last, last - 1, last - 2]);

  await edit(1, { metadata: { _status: "published" } });
  await edit(3, { values: { firm: "Acme corrected" } });
  await edit(last, { metadata: { _status: "suspended" } });
  for (const query of ["", "q=acme", "sort=amount&status=new"]) {
    expect(await feed(query, OPERATOR)).toEqual([1, last - 1, last - 2]);
  }
  expect(await feed("amount.lt=5")).toEqual([1, 4, 3]);
  await updateField(OPERATOR, "watched", "amount", { type: "decimal", hidden: true });
  expect(await feed("q=acme")).toEqual([1, last - 1, last - 2]);
  await expect(feed("amount.lt=5")).rejects.toMatchObject({ code: "unknown_field" });
});
