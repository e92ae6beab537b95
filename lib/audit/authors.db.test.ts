import { expect, test } from "vitest";
import { editUser } from "@/lib/accounts/manage-users";
import { updateProfile } from "@/lib/accounts/own-account";
import { type AuditFilter, readAuditLog } from "@/lib/audit-log/read";
import { listForModerators } from "@/lib/community/list-comments";
import { moderateComment, reportComment } from "@/lib/community/moderate";
import { postComment } from "@/lib/community/write-comments";
import { getView, listViews } from "@/lib/dictionary/reading/views";
import { closeAccount } from "@/lib/erasure/close-account";
import { getImport } from "@/lib/import/batches/get-import";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR } from "@/lib/model/access/actor";
import { getHistory } from "@/lib/records/history/history";
import { recentChanges } from "@/lib/records/history/recent-changes";
import { editRecord } from "@/lib/records/write/edit";
import { updateSettings } from "@/lib/site/settings";
import { saveSource } from "@/lib/sources/save";
import { getSource } from "@/lib/sources/state";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";

useDatabase();

let count = 0;
const password = "a long password";
const siteEditor = (login: string, name = "") =>
  makeUser({ login, email: `${++count}@example.org`, name, password, rights: ["edit_site"] });
const callSelf = (actor: Actor, name: string) =>
  updateProfile(actor, { name, about: "", locale: "", recordsPerPage: "" });
const rename = ({ userId: id, email }: { userId: number; email: string }, login: string) =>
  editUser(OPERATOR, { id, login, email, name: "", about: "" });

const act = (actor: Actor) => updateSettings(actor, { name: `Town ${++count}` });

async function authorsFound(filter: AuditFilter) {
  const { entries } = await readAuditLog(OPERATOR, { subject: "settings", ...filter });
  return entries.map(({ author }) => author);
}

test("taking another's display name moves no entry to them", async () => {
  const [admin, mallory] = [await siteEditor("admin", "Adam Veľký"), await siteEditor("mallory")];
  await act(admin);
  await act(mallory);
  await callSelf(mallory, "Adam Veľký");
  const hers = { id: mallory.userId, login: "mallory" };
  const his = { id: admin.userId, login: "admin" };
  expect(await authorsFound({ search: "mallory" })).toMatchObject([hers]);
  expect(await authorsFound({ search: "adam velky" })).toMatchObject([hers, his]);

  await callSelf(mallory, `admin #${admin.userId}`);
  expect(await authorsFound({ author: "ADMIN" })).toMatchObject([his]);
  expect(await authorsFound({ author: `#${admin.userId}` })).toMatchObject([his]);
  for (const author of ["adm", "#", "#99999999999", "%\0"]) {
    expect(await authorsFound({ author }), author).toEqual([]);
  }
});

test("a renamed account keeps its entries, apart from those of its login's next holder", async () => {
  const first = await siteEditor("jana");
  await act(first);
  await rename(first, "jana.mala");
  await act(first);
  const second = await siteEditor("jana");
  await act(second);

  const ofFirst = [
    { id: first.userId, login: "jana.mala", formerLogin: null },
    { id: first.userId, login: "jana.mala", formerLogin: "jana" },
  ];
  const ofSecond = { id: second.userId, login: "jana", formerLogin: null };
  expect(await authorsFound({ author: "jana.mala" })).toMatchObject(ofFirst);
  expect(await authorsFound({ author: "jana" })).toMatchObject([ofSecond, ...ofFirst]);
  expect(await authorsFound({ author: `#${second.userId}` })).toMatchObject([ofSecond]);
});

test("a closed account keeps its number and loses every login", async () => {
  const leaver = await siteEditor("oldname");
  await act(leaver);
  await rename(leaver, "newname");
  await closeAccount(leaver, { presentPassword: password });
  expect(await authorsFound({ author: `#${leaver.userId}` })).toEqual([
    { id: leaver.userId, login: null, name: null, formerLogin: null },
  ]);
  await siteEditor("newname");
  for (const author of ["oldname", "newname"]) expect(await authorsFound({ author })).toEqual([]);
});

test("history, imports, sources and reports name their author by number and login too", async () => {
  const editor = await makeUser({ login: "eva", name: "Command line", roles: ["data_editor"] });
  await makeDataset("towns", { fields: [{ identifier: "name" }] }, [["Nitra"]]);
  await editRecord(editor, { dataset: "towns", id: 1 }, { values: { name: "Myjava" } });
  const file = fileInMemory("towns.csv", "name\nSenica\n");
  const batch = await importFile(editor, file, { dataset: "towns", key: ["name"] });
  await saveSource(editor, "towns", { url: "http://localhost/towns.csv", schedule: "manual" });
  const view = await getView(editor, "towns");
  const { id } = await postComment(await makeUser(), { dataset: view.dataset.id, body: "Rude" });
  await reportComment(editor, { id, reason: "" });

  const authors = [
    (await getHistory(view, 1)).at(-1)?.curation?.user,
    (await recentChanges(editor, await listViews(editor), 1))[0]?.author,
    (await getImport(editor, batch.id)).author,
    (await getSource(view))?.owner,
    (await listForModerators(OPERATOR, "reported")).items[0]?.reports[0]?.author,
  ];
  expect(authors).toEqual(Array(5).fill({ id: editor.userId, login: "eva", name: "Command line" }));
});

test("an entry about a comment leads its moderator to that comment", async () => {
  await makeDataset("rivers", {});
  const place = { dataset: (await getView(OPERATOR, "rivers")).dataset.id };
  const moderator = await makeUser({ rights: ["moderate_comments"] });
  for (const body of ["First", "Second"]) {
    const { id } = await postComment(await makeUser(), { ...place, body });
    await moderateComment(moderator, { id, verdict: "hide" });
  }
  const id = (await readAuditLog(moderator)).entries[1]?.subjectId ?? 0;
  expect((await listForModerators(moderator, { id })).items).toMatchObject([
    { body: "First", hidden: true },
  ]);
});
