import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { isNotNull } from "drizzle-orm";
import { db, transaction } from "@/db/connection";
import { apiKeys } from "@/db/schema/accounts";
import { favourites } from "@/db/schema/community";
import { receipts } from "@/db/schema/receipts";
import { actorOfKey } from "@/lib/accounts/actors";
import { createUser } from "@/lib/accounts/create-user";
import { issuePasswordLink } from "@/lib/accounts/passwords/password-links";
import { getUser, listUsers } from "@/lib/accounts/read-users";
import { issueKey } from "@/lib/accounts/sign-in/keys";
import { hashSecret } from "@/lib/accounts/sign-in/secrets";
import { signInWithPassword } from "@/lib/accounts/sign-in/sign-in";
import {
  listFavourites,
  removeFavourite,
  restoreFavourite,
  saveFavourite,
} from "@/lib/community/favourites";
import { listForModerators } from "@/lib/community/list-comments";
import { reportComment } from "@/lib/community/moderate";
import { postComment } from "@/lib/community/write-comments";
import { syncSortIndexes } from "@/lib/datastore/schema/sort-indexes";
import { createCategory } from "@/lib/dictionary/categories/create-category";
import { defineDataset } from "@/lib/dictionary/datasets/create-dataset";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { listDatasets } from "@/lib/dictionary/reading/catalogue";
import { loadDescriptions } from "@/lib/dictionary/reading/descriptions";
import { getView } from "@/lib/dictionary/reading/views";
import { listTypeChanges } from "@/lib/dictionary/type-change/undo";
import { rejectedRows } from "@/lib/import/batches/get-import";
import { recentImports } from "@/lib/import/batches/list-imports";
import { fileInMemory } from "@/lib/import/input-file";
import { openBatch } from "@/lib/import/loaders/open";
import { addPart } from "@/lib/import/loaders/parts";
import { mendRow } from "@/lib/import/rejected/mend";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { profileFields } from "@/lib/profiles/compute";
import { getHistory } from "@/lib/records/history/history";
import { createRecord } from "@/lib/records/write/create";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord } from "@/lib/records/write/edit";
import { savePage } from "@/lib/site/pages";
import { readSite, updateSettings } from "@/lib/site/settings";
import { saveSource } from "@/lib/sources/save";
import { getSource } from "@/lib/sources/state";
import { listedIds, listing, makeDataset } from "../datasets";
import { plantHeldEdition } from "../held-edition";
import { uploadOf } from "../imports";
import { makeUser } from "../users";

const EDITOR = { login: "editor", password: "a password for the fixture" };
const KEY = "dc_fixture";
const TOWNS =
  "code,spare,name,area,people\n007,x,Chlumec,12.880,4200\n008,y,Hradec,5.1,530\n009,z,Želechovice,,1900\n";

/** Whatever COPY or the archive might take for its own. */
export const AWKWARD = "a\tb\nc\fd\\.\n\\.\n\\N 😀";

/** An appointed user with a cancelled and an open password link, and a creator's hidden dataset. */
async function addNewcomers() {
  const manager = await makeUser({ roles: ["user_manager"], rights: ["create_dataset"] });
  const invited = { login: "invited", email: "invited@example.org", roles: ["data_editor"] };
  const { id } = await createUser(manager, invited);
  await issuePasswordLink(manager, { id }, "en");
  await issuePasswordLink(manager, { id }, "en");
  await defineDataset(manager, { title: "Draft" });
}

/** A small portal with a little of everything that is stored. */
export async function fillPortal() {
  const editor = await makeUser({ ...EDITOR, roles: ["data_editor"] });
  await issueKey(editor);
  await db()
    .update(apiKeys)
    .set({ hash: hashSecret(KEY) });
  const title = { en: "Money", sk: "Peniaze" };
  const category = await transaction((tx) => createCategory(OPERATOR, { title }, tx));
  await makeDataset(
    "gifts",
    {
      categoryId: category.id,
      fields: [
        { identifier: "order", type: "text" },
        { identifier: "xmin", type: "integer" },
        { identifier: "amount", type: "decimal" },
        { identifier: "day", type: "date" },
        { identifier: "moment", type: "datetime" },
        { identifier: "paid", type: "boolean" },
        { identifier: "secret", hidden: true },
      ],
    },
    [
      [AWKWARD, "9223372036854775807", "0.10", "2009-10-15", "2009-10-15T23:30:00", "true", "hush"],
      ["Košice", "-1", null, null, null, "false", null],
      ["withheld", null, null, null, null, null, null],
      ["destroyed", null, null, null, null, null, null],
    ],
  );
  await editRecord(editor, { dataset: "gifts", id: 2 }, { values: { amount: "7.50" } });
  await editRecord(editor, { dataset: "gifts", id: 3 }, { metadata: { _status: "suspended" } });
  // There and back, which keeps the former values of both changes.
  await updateField(OPERATOR, "gifts", "paid", { type: "integer" });
  await updateField(OPERATOR, "gifts", "paid", { type: "boolean" });
  const flag = {
    formatArgument: "paid, unpaid",
    formatTranslations: { sk: "uhradená, neuhradená" },
  };
  await updateField(OPERATOR, "gifts", "paid", { format: "flag", ...flag });
  await destroyRecord(OPERATOR, { dataset: "gifts", id: 4 });
  const place = { dataset: (await getView(editor, "gifts")).dataset.id, record: 1 };
  const { id: parent } = await postComment(editor, { ...place, body: AWKWARD });
  await postComment(editor, { ...place, parent, body: "A reply" });
  await reportComment(editor, { id: parent, reason: "Unreadable" });
  await saveFavourite(editor, { dataset: place.dataset, query: "amount.gt=1", note: "Large" });
  await saveFavourite(editor, { query: "q=removed", note: "Put back" });
  await removeFavourite(editor, { id: 2 });
  const towns = { dataset: "places", language: "sk", publish: true } as const;
  await importFile(OPERATOR, fileInMemory("towns.csv", TOWNS), towns);
  const label = { identifier: "label", expression: "CONCAT(code, ' ', upper(name))" };
  await transaction((tx) => addFields(OPERATOR, "places", [label], tx));
  await updateDataset(OPERATOR, "places", { identifier: "towns" });
  await removeField(OPERATOR, "towns", "spare");
  await updateField(OPERATOR, "towns", "people", { type: "decimal" });
  await editRecord(editor, { dataset: "towns", id: 2 }, { values: { people: "531" } });
  const edition = fileInMemory("edition.csv", "code,people\n008,540\n007,many\n099,few\n");
  const { id: partial } = await importFile(OPERATOR, edition, {
    dataset: "towns",
    key: ["code"],
    skipInvalid: true,
  });
  await mendRow(OPERATOR, partial, { line: 3, cells: { 1: "4200" } });
  // The same rows again repeat the conflict.
  const mended = fileInMemory("edition.csv", "code,people\n008,540\n007,4200\n");
  await importFile(OPERATOR, mended, { dataset: "towns", key: ["code"] });
  await saveSource(editor, "towns", { url: "http://localhost/towns.csv", schedule: "manual" });
  await plantHeldEdition("towns", "code", "7");
  await addPart(editor, await openBatch(editor, "towns"), 1, uploadOf("code\n011\n"));
  await updateField(OPERATOR, "gifts", "order", {
    references: { dataset: "towns", field: "name" },
  });
  await db()
    .insert(receipts)
    .values({ hash: "a request", userId: editor.userId, answer: "sealed" });
  await updateSettings(OPERATOR, { name: { en: "Open Town" } });
  await savePage(OPERATOR, { title: { sk: "O nás" }, body: "Text", slug: "about" });
  await addNewcomers();
  await profileFields.run(new AbortController().signal);
  for (const description of await loadDescriptions(db())) await syncSortIndexes(db(), description);
}

/** What waits for somebody's decision, or can still be taken back. */
async function unfinishedWork(editor: Actor) {
  const [gifts, towns] = [await getView(OPERATOR, "gifts"), await getView(OPERATOR, "towns")];
  const paid = gifts.fields.find(({ identifier }) => identifier === "paid") as Field;
  const partial = (await recentImports(OPERATOR, 20)).find((each) => each.rejected > 0);
  const removed = await db().select().from(favourites).where(isNotNull(favourites.removedAt));
  for (const { id } of removed) await restoreFavourite(editor, { id });
  return {
    flagWords: [paid.formatArgument, paid.formatTranslations],
    typeChanges: (await listTypeChanges(gifts, paid)).map(({ from, to }) => [from, to]),
    heldFor: (await getSource(towns))?.held?.reasons.map(({ code }) => code),
    rejectedRows: partial && (await text(Readable.from(await rejectedRows(OPERATOR, partial.id)))),
    notes: (await listFavourites(editor)).items.map((item) => "note" in item && item.note),
  };
}

/**
 * Uses a portal that `fillPortal` filled, and tells what it showed. Each fixture keeps the answer
 * of its own release, so keys may be added here but never renamed.
 */
export async function usePortal() {
  const editor = await actorOfKey(KEY);
  if (!editor) throw new Error("The editor's key no longer works.");
  const valuesOf = async (...args: Parameters<typeof listing>) =>
    (await listing(...args)).records.map(({ id, values }) => ({ id, ...values }));
  const history = await getHistory(await getView(editor, "gifts"), 2);
  const { name, pages } = await readSite();
  const [invited] = (await listUsers(OPERATOR, { search: "invited" })).users;
  return {
    site: { name, pages: pages.map(({ slug }) => slug) },
    signsIn: Boolean(await signInWithPassword(EDITOR, "127.0.0.1")),
    datasets: (await listDatasets(editor)).map(({ view, counts }) => ({
      id: view.dataset.id,
      identifier: view.dataset.identifier,
      category: view.category?.title ?? null,
      draftOwnerId: view.dataset.draftOwnerId,
      counts,
    })),
    gifts: await valuesOf("gifts", "status=published&status=suspended", editor),
    towns: await valuesOf("towns", "sort=name"),
    visitorFields: (await getView(VISITOR, "gifts")).fields.map(({ identifier }) => identifier),
    found: {
      word: await listedIds("gifts", "q=kosice"),
      suffix: await listedIds("towns", "q=*ovice"),
      hidden: await listedIds("gifts", "q=hush"),
    },
    history: history.map(({ event, at, differences, curation }) => ({
      event,
      at,
      differences,
      userId: curation?.user?.id ?? null,
    })),
    comments: (await listForModerators(OPERATOR, "all")).items.map(({ id, body, reports }) => ({
      id,
      body,
      reasons: reports.map(({ reason }) => reason),
    })),
    notes: (await listFavourites(editor)).items.map((item) => "note" in item && item.note),
    receipts: await db().$count(receipts),
    appointedBy: invited && (await getUser(OPERATOR, invited.id)).appointedBy,
    unfinished: await unfinishedWork(editor),
    nextRecordId: (await createRecord(editor, "gifts", { order: "later" })).id,
    derived: (await createRecord(editor, "towns", { code: "010", name: "Aš" })).values.label,
    nextUserId: (await makeUser()).userId,
  };
}
