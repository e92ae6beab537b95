// A page stays open while the names on it pass to other things, or while its sign-in ends.

import { expect, test } from "vitest";
import { POSTED } from "@/app/_actions/posted";
import { db } from "@/db/connection";
import { comments } from "@/db/schema/community";
import { actorOfKey } from "@/lib/accounts/actors";
import { grantsOf, setGrants } from "@/lib/accounts/roles/grants";
import { createRole, removeRole } from "@/lib/accounts/roles/roles";
import {
  addCategory,
  listCategories,
  moveCategory,
  removeCategory,
} from "@/lib/dictionary/categories/categories";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { namesOf } from "@/lib/import/mapping/follow-fields";
import { getSavedSettings } from "@/lib/import/mapping/saved-settings";
import { openDraft } from "@/lib/import/uploads/draft";
import { receiveUpload } from "@/lib/import/uploads/uploads";
import { OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { getRecord } from "@/lib/records/read/get";
import { uploadOf } from "../imports";
import { makeCaller } from "../rights/callers";
import { newDataset } from "../rights/subjects";
import type { CallerName } from "../rights/table";
import { useServedPortal } from "../served-portal";
import { makeUser } from "../users";
import { call, openForm } from "./client";

const portal = useServedPortal();

async function start(as: CallerName = "super_user") {
  const client = { ...(await makeCaller(as)), url: portal.url };
  const dataset = await newDataset(
    { fields: [{ identifier: "buyer" }, { identifier: "seller" }] },
    ["Town", "Firm"],
  );
  const view = () => getView(OPERATOR, dataset);
  const {
    fields,
    dataset: { id },
  } = await view();
  async function swapFields() {
    await updateField(OPERATOR, id, "buyer", { identifier: "spare" });
    await updateField(OPERATOR, id, "seller", { identifier: "buyer" });
    await updateField(OPERATOR, id, "spare", { identifier: "seller" });
  }
  const values = async () => (await getRecord(await view(), 1)).values;
  const actor = (await actorOfKey(String(client.key))) ?? VISITOR;
  return { client, actor, dataset, id, named: namesOf(fields), view, values, swapFields };
}

test("a record's form writes to the field that it showed", async () => {
  const { client, dataset, values, swapFields } = await start();
  const form = await openForm(client, `/datasets/${dataset}/records/1/edit`, "values.field_buyer");
  await swapFields();
  expect(await form.send({ "values.field_buyer": "City" })).toEqual({});
  expect(await values()).toEqual({ seller: "City", buyer: "Firm" });
});

test("a value for a field that is gone is refused, and an untouched one is passed over", async () => {
  const { client, dataset, values } = await start();
  const form = await openForm(client, `/datasets/${dataset}/records/new`, "values.field_buyer");
  const edit = await openForm(client, `/datasets/${dataset}/records/1/edit`, "values.field_buyer");
  await removeField(OPERATOR, dataset, "seller");
  expect((await form.send({ "values.field_seller": "Shop" })).refusal).toContain("was removed");
  expect((await edit.send({ "values.field_seller": "Shop" })).refusal).toContain("was removed");
  expect(await edit.send({ "values.field_buyer": "City" })).toEqual({});
  expect(await values()).toEqual({ buyer: "City" });
});

test("a change of many records sets the field that was chosen, and only in the records meant", async () => {
  const { client, id: dataset, named, values, swapFields } = await start();
  await swapFields();
  const change = (selection: object) =>
    call(client, "changeManyAction", {
      dataset,
      named,
      selection,
      action: { field: "buyer", value: "City" },
    });
  expect((await change({ query: "buyer.set=true" })).result).toMatchObject({
    code: "selection_renamed",
  });
  await change({ ids: [1] });
  expect(await values()).toEqual({ seller: "City", buyer: "Firm" });
});

test("import settings and a draft's mapping go to the fields that they showed", async () => {
  const { client, actor, id, named, view, swapFields } = await start();
  const form = await openForm(client, `/admin/datasets/${id}/import-settings`, "skipped");
  const upload = await receiveUpload(actor, uploadOf("Who,Whom\nCity,Shop\n"));
  await openDraft(actor, upload, { datasetId: id });
  await swapFields();
  await form.send({ "columns.0.column": "Payer", key: [String(named[0]?.id)] });
  const mapped = async () =>
    (await getSavedSettings(await view())).columns.map(({ field, column }) => `${column}:${field}`);
  expect([await mapped(), (await getSavedSettings(await view())).key]).toEqual([
    ["Payer:seller", ":buyer"],
    ["seller"],
  ]);

  const mapping = { 0: { field: "buyer" }, 1: { field: "seller" } };
  const choices = {
    target: { datasetId: id },
    settings: { headerLines: 1 },
    mapping,
    chosenAmong: named,
  };
  await call(client, "saveMappingAction", { id: upload, choices });
  expect(await mapped()).toEqual(["Who:seller", "Whom:buyer"]);
});

test("a role that took a removed one's identifier is not granted in its place", async () => {
  const { client } = await start();
  const { userId } = await makeUser();
  const harmless = await createRole(OPERATOR, { title: { en: "Guest" }, rights: [] });
  const form = await openForm(client, `/admin/users/${userId}/rights`, "roles");
  await removeRole(OPERATOR, harmless);
  const other = await createRole(OPERATOR, { title: { en: "Guest" }, rights: ["grant_rights"] });
  expect(other.identifier).toBe(harmless.identifier);
  expect((await form.send({ roles: [String(harmless.id)] })).refusal).toContain("was removed");
  expect((await grantsOf(db(), userId)).roles).toEqual([]);
});

test("an item moves beside the neighbour that the page showed, also when sent twice", async () => {
  const { client } = await start();
  const ids: number[] = [];
  for (const title of "ABCD") ids.push((await addCategory(OPERATOR, { title })).id);
  const [, b = 0, c = 0, d = 0] = ids;
  const order = async () => (await listCategories(OPERATOR)).map(({ title }) => title.en).join("");
  const moveUp = () => call(client, "moveCategoryAction", { id: c, side: "before", neighbour: b });
  await moveCategory(OPERATOR, d, 1);
  await moveUp();
  await moveUp();
  expect(await order()).toBe("DACB");
  await removeCategory(OPERATOR, b);
  expect((await moveUp()).result).toMatchObject({ code: "neighbour_gone", outdated: true });
});

test("without JavaScript, a page posts the same comment once and another one too", async () => {
  const { client, dataset } = await start();
  const open = () => openForm(client, `/datasets/${dataset}/discussion`, "body");
  const [form, reloaded] = [await open(), await open()];
  for (const body of ["First", "First", "Second"]) expect(await form.send({ body })).toEqual({});
  await reloaded.send({ body: "First" });
  const stored = await db().select().from(comments).orderBy(comments.id);
  expect(stored.map(({ body }) => body)).toEqual(["First", "Second", "First"]);
});

test("a create's answer is not repeated to somebody who has lost the sight of it", async () => {
  const { client, actor, id } = await start("data_editor");
  const send = (key: string) =>
    call(client, "postCommentAction", { dataset: id, body: "Hm" }, { key });
  await send("as an editor");
  await setGrants(OPERATOR, { id: Number(actor.userId), roles: [], rights: [], superUser: false });
  expect((await send("as an editor")).result).toMatchObject({ code: "request_already_done" });
  await send("as a user");
  await updateDataset(OPERATOR, id, { published: false });
  expect(await send("as a user")).toMatchObject({ redirect: undefined, result: { ok: false } });
});

test("an ended sign-in is told as such, also where it hides the dataset", async () => {
  const { id } = await start();
  await updateDataset(OPERATOR, id, { published: false });
  const ended = { signedOut: true, message: "Your sign-in has ended, so this was not done." };
  const asVisitor = async (name: string, input: object) => (await call(portal, name, input)).result;
  expect(await asVisitor("postCommentAction", { dataset: id, body: "Hm" })).toMatchObject(ended);
  expect(await asVisitor("countMatchingAction", { dataset: id, query: "" })).toMatchObject(ended);
});

test("without JavaScript, a form whose sign-in ended is not led away, and can be sent again", async () => {
  const { client, dataset, values } = await start();
  const { cookie } = client;
  const form = await openForm(client, `/datasets/${dataset}/records/1/edit`, "values.field_buyer");
  const signOut = await openForm(client, "/datasets", POSTED.locale);
  client.cookie = "";
  expect(await form.send({ "values.field_buyer": "City" })).toEqual({ refusal: "401" });
  expect(await signOut.send()).toEqual({});
  client.cookie = cookie;
  expect(await form.send({ "values.field_buyer": "City" })).toEqual({});
  expect(await values()).toEqual({ buyer: "City", seller: "Firm" });
});
