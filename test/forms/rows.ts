// One row for each action that edits or creates. The sweep fails on an action without one.

import { db } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { createRole } from "@/lib/accounts/roles/roles";
import { issueSetupLink } from "@/lib/accounts/sign-in/setup";
import { listFavourites, saveFavourite } from "@/lib/community/favourites";
import { postComment } from "@/lib/community/write-comments";
import { addCategory, getCategory } from "@/lib/dictionary/categories/categories";
import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { saveSettings } from "@/lib/import/mapping/saved-settings";
import { importFile } from "@/lib/import/run/import-file";
import { receiveUpload } from "@/lib/import/uploads/uploads";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { savePage } from "@/lib/site/pages";
import { saveSource } from "@/lib/sources/save";
import { makeDataset } from "../datasets";
import { uploadOf } from "../imports";
import { newDataset } from "../rights/subjects";
import { PASSWORD, unique } from "../rights/table";
import { makeUser } from "../users";
import type { Typed } from "./client";

export interface Edit {
  /** The page with the form. A form in a dialog gives its values as they are stored instead. */
  form: string | (() => Promise<Record<string, unknown>>);
  /** Two people type different `values` into this control. */
  control: string;
  values: [string, string];
  /** A change to the form's other controls, which neither of them may undo. */
  other?: Typed;
  /** Typed for every save, and not stored. */
  confirm?: Typed;
  /** Everybody has such a form of their own. */
  own?: boolean;
}

export interface Create {
  input: object;
  /** SQL for a number that grows by one with each create. */
  count: string;
  /** Of a second create on purpose, where the same would be refused. Null if there can be none. */
  second?: object | null;
  byVisitor?: boolean;
}

/** Makes what the row acts upon. The actor is the super-user who then sends the form. */
type Rows<Row> = Record<string, (actor: Actor) => Promise<Row>>;

async function aDataset() {
  const fields = [{ identifier: "name" }, { identifier: "note" }];
  const identifier = await newDataset({ fields }, ["Košice", "A town"]);
  const view = await getView(OPERATOR, identifier);
  const { id } = view.dataset;
  return {
    id,
    fields: view.fields,
    admin: `/admin/datasets/${id}`,
    site: `/datasets/${identifier}`,
  };
}

async function withRejectedRow() {
  const dataset = unique("amounts");
  await makeDataset(dataset, { fields: [{ identifier: "amount", type: "integer" }] });
  const file = fileInMemory("amounts.csv", "amount\n1\ntwo\n");
  return (await importFile(OPERATOR, file, { dataset, skipInvalid: true })).id;
}

function names() {
  const login = unique("member");
  return { login, email: `${login}@example.org`, name: "", password: PASSWORD };
}

const values: Edit["values"] = ["Mine", "Theirs"];
const titled = { control: "title.en", values };
const aRole = () => ({ title: { en: unique("Reviewer") }, rights: [] });
const RECORDS = "select sum(count) from datastore.record_counts";
const rowsOf = (table: string) => `select count(*) from ${table}`;

export const EDITS: Rows<Edit> = {
  editUserAction: async () => ({
    form: `/admin/users/${(await makeUser()).userId}`,
    ...{ control: "name", values, other: { email: "moved@example.org" } },
  }),
  editRoleAction: async () => ({
    form: `/admin/roles/${(await createRole(OPERATOR, { ...aRole(), rights: ["edit_site"] })).id}`,
    ...{ ...titled, other: { rights: ["block_users"], "title.sk": "Kontrolór" } },
  }),
  updateProfileAction: async () => ({
    ...{ form: "/account", control: "name", values, own: true },
    other: { about: "A clerk", recordsPerPage: "25" },
  }),
  changeEmailAction: async () => ({
    ...{ form: "/account", control: "email", values: ["a@example.org", "b@example.org"] },
    ...{ confirm: { presentPassword: PASSWORD }, own: true },
  }),
  saveSettingsAction: async () => ({
    ...{ form: "/admin/settings", control: "name.en", values },
    other: { "name.sk": "Mesto", "features.sign_up": "off" },
  }),
  savePageAction: async () => ({
    form: `/admin/pages/${(await savePage(OPERATOR, { title: "About", body: "Text" })).id}`,
    ...{ control: "body.en", values, other: { "body.sk": "Kto sme", slug: "moved" } },
  }),
  async saveCategoryAction() {
    const { id } = await addCategory(OPERATOR, { title: unique("Category") });
    const form = async () => ({
      id,
      title: { sk: "", ...(await getCategory(OPERATOR, id)).title },
    });
    return { form, ...titled, other: { "title.sk": "Peniaze" } };
  },
  saveDatasetAction: async () => ({
    form: `${(await aDataset()).admin}/information`,
    ...{ ...titled, other: { "title.sk": "Mestá", published: false } },
  }),
  saveFieldAction: async () => {
    const { admin, fields } = await aDataset();
    const other = { "title.sk": "Názov", hidden: true };
    return { form: `${admin}/fields/${fields[0]?.id}`, ...titled, other };
  },
  saveImportSettingsAction: async () => {
    const { admin, fields } = await aDataset();
    const other = {
      "columns.1.column": "Remark",
      "reading.decimal": ",",
      key: [String(fields[0]?.id)],
    };
    return { form: `${admin}/import-settings`, control: "columns.0.column", values, other };
  },
  async saveSourceAction(actor) {
    const { id, admin } = await aDataset();
    await saveSettings(actor, id, { reading: {}, columns: [], skipped: [], key: ["name"] });
    await saveSource(actor, id, { url: "http://localhost/first.csv", schedule: "manual" });
    const urls: Edit["values"] = ["http://localhost/a.csv", "http://localhost/b.csv"];
    return { form: `${admin}/source`, control: "url", values: urls, other: { publish: true } };
  },
  saveRecordAction: async () => ({
    form: `${(await aDataset()).site}/records/1/edit`,
    ...{ control: "values.field_name", values, other: { "values.field_note": "A city" } },
  }),
  curateRecordAction: async () => ({
    form: `${(await aDataset()).site}/records/1`,
    ...{ control: "_quality", values: ["unclear", "doubtful"], other: { _locked: true } },
  }),
  async editCommentAction(actor) {
    const { id: dataset, site } = await aDataset();
    const { id } = await postComment(actor, { dataset, body: "A remark" });
    return { form: `${site}/discussion?comment=${id}&do=edit`, control: "body", values };
  },
  async saveFavouriteAction(actor) {
    const { id, site } = await aDataset();
    await saveFavourite(actor, { dataset: id, note: "A note" });
    return { form: `${site}/favourite`, control: "note", values, own: true };
  },
  async changeNoteAction(actor) {
    await saveFavourite(actor, { dataset: (await aDataset()).id, note: "A note" });
    const [favourite] = (await listFavourites(actor)).items;
    return { form: `/account/favourites?edit=${favourite?.id}`, control: "note", values };
  },
};

/** Forms of nothing but checkboxes, in which no two changes can conflict. */
export const TICKS: Rows<{
  form: string;
  control: string;
  mine: Typed;
  other: Typed;
  both: Typed;
}> = {
  async setGrantsAction() {
    const [kept, revoked] = [
      await createRole(OPERATOR, aRole()),
      await createRole(OPERATOR, aRole()),
    ];
    const rights = ["edit_site", "block_users"] as const;
    const user = await makeUser({
      superUser: true,
      roles: [revoked.identifier],
      rights: [...rights],
    });
    const roles = [String(kept.id), String(revoked.id)];
    return {
      ...{ form: `/admin/users/${user.userId}/rights`, control: "roles" },
      mine: { roles, rights: [...rights, "manage_users"] },
      other: { roles: [], rights: ["block_users"], superUser: false },
      both: { roles: [String(kept.id)], rights: ["block_users", "manage_users"], superUser: false },
    };
  },
  async saveVisibilityAction() {
    const [mine, other] = [
      { "fields.0.inListing": false },
      { "fields.0.hidden": true, "fields.1.hidden": true },
    ];
    const form = `${(await aDataset()).admin}/visibility`;
    return { form, control: "fields.0.hidden", mine, other, both: { ...mine, ...other } };
  },
};

export const CREATES: Rows<Create> = {
  async setUpPortalAction() {
    await db().update(users).set({ superUser: false });
    const token = new URL(String(await issueSetupLink())).searchParams.get("token");
    return { input: { ...names(), token }, count: rowsOf("users"), second: null, byVisitor: true };
  },
  signUpAction: async () => ({
    input: names(),
    second: names(),
    count: rowsOf("users"),
    byVisitor: true,
  }),
  createUserAction: async () => ({ input: names(), second: names(), count: rowsOf("users") }),
  createRoleAction: async () => ({ input: aRole(), second: aRole(), count: rowsOf("roles") }),
  issueKeyAction: async () => ({ input: {}, count: rowsOf("audit_log") }),
  issuePasswordLinkAction: async () => ({
    input: { id: (await makeUser()).userId },
    count: rowsOf("audit_log where action = 'password_link_issued'"),
  }),
  savePageAction: async () => ({
    input: { title: "About", body: "" },
    count: rowsOf("information_pages"),
  }),
  saveCategoryAction: async () => ({ input: { title: "Money" }, count: rowsOf("categories") }),
  saveDatasetAction: async () => ({ input: { title: "Gifts" }, count: rowsOf("datasets") }),
  saveFieldAction: async () => ({
    input: { datasetId: (await aDataset()).id, title: "Area" },
    count: rowsOf("fields"),
  }),
  saveRecordAction: async () => ({
    input: { dataset: (await aDataset()).id, values: { field_name: "Nitra" } },
    count: RECORDS,
  }),
  postCommentAction: async () => ({
    input: { dataset: (await aDataset()).id, body: "A remark" },
    count: rowsOf("comments"),
  }),
  async reportCommentAction() {
    const { id } = await postComment(await makeUser(), {
      dataset: (await aDataset()).id,
      body: "Rude",
    });
    return { input: { id, reason: "" }, count: rowsOf("comment_reports"), second: null };
  },
  saveFavouriteAction: async () => ({
    ...{ input: { query: "q=nitra", note: "" }, second: { query: "q=trnava", note: "" } },
    count: rowsOf("favourites"),
  }),
  async loadStagingAction() {
    await db().$client.unsafe(`create schema if not exists staging;
      create table if not exists staging.towns as select 'Nitra' as name`);
    return { input: { table: "towns", dataset: "new" }, count: rowsOf("batches") };
  },
  mendRowAction: async () => ({
    input: { id: await withRejectedRow(), line: 3, cells: { 0: "2" }, before: { 0: "two" } },
    ...{ count: RECORDS, second: null },
  }),
  async mendFileAction(actor) {
    const upload = await receiveUpload(actor, uploadOf("_line,_problem,amount\n3,,2\n"));
    return { input: { id: await withRejectedRow(), upload }, count: RECORDS, second: null };
  },
  async openDraftAction(actor) {
    const upload = await receiveUpload(actor, uploadOf("name\nNitra\n"));
    const lines = { template: "plain", titleLine: "1", identifierLine: "2" };
    const input = { upload, dataset: "new", title: "", source: "", ...lines };
    return { input, count: `${rowsOf("batches")} where state = 'draft'`, second: null };
  },
};

/** The forms whose action is a command, each with the reason why it needs neither protection. */
export const COMMAND_FORMS: Record<string, string> = {
  signInAction: "It stores nothing but a sign-in.",
  requestPasswordLinkAction: "Asking again is how to get a new link.",
  resetPasswordAction: "Its link works once.",
  changePasswordAction: "It asks for the present password, which an old form would not know.",
  closeAccountAction: "An account is closed once.",
  changeManyAction: "It shows no stored values, and setting the same value again changes nothing.",
};
