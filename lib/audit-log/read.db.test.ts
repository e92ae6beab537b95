import { beforeAll, expect, test } from "vitest";
import { updateProfile } from "@/lib/accounts/own-account";
import { setGrants } from "@/lib/accounts/roles/grants";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { closeAccount } from "@/lib/erasure/close-account";
import { fileInMemory } from "@/lib/import/input-file";
import { saveSettings } from "@/lib/import/mapping/saved-settings";
import { importFile } from "@/lib/import/run/import-file";
import { type Actor, OPERATOR, VISITOR } from "@/lib/model/access/actor";
import { destroyRecord } from "@/lib/records/write/destroy";
import { updateSettings } from "@/lib/site/settings";
import { useDatabase } from "@/test/database";
import { makeDataset, readerWith } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { ENTRIES_PER_PAGE, readAuditLog } from "./read";

useDatabase();

beforeAll(async () => {
  const fields = [
    { identifier: "name" },
    { identifier: "secret_field", hidden: true },
    { identifier: "secret_removed", hidden: true },
    { identifier: "label", expression: "upper(secret_field)" },
  ];
  await makeDataset("towns", { fields }, [["Košice", null, null]]);
  await updateField(OPERATOR, "towns", "label", { expression: "upper(name)" });
  await removeField(OPERATOR, "towns", "secret_removed");
  await destroyRecord(OPERATOR, { dataset: "towns", id: 1 });
  for (const identifier of ["secret_dataset", "secret_destroyed"]) {
    await makeDataset(identifier, { published: false, fields: [{ identifier: "name" }] });
  }
  await destroyDataset(OPERATOR, "secret_destroyed");
  await updateSettings(OPERATOR, { name: "Open Town" });
  await makeUser();
});

const wholeLog = async (actor: Actor) => JSON.stringify(await readAuditLog(actor));

test("each right shows its own kinds of entry", async () => {
  const kinds = async (...rights: Parameters<typeof readerWith>) => {
    const { entries } = await readAuditLog(readerWith(...rights));
    return [...new Set(entries.map(({ subject }) => subject))].sort().join();
  };
  expect(await kinds("block_users")).toBe("user");
  expect(await kinds("edit_site")).toBe("settings");
  expect(await kinds("create_dataset")).toBe("dataset,field");
  expect(await kinds("create_dataset", "view_hidden_records")).toBe("dataset,field,record");
  expect((await readAuditLog(readerWith("edit_site"), { subject: "user" })).total).toBe(0);
  await expect(readAuditLog(VISITOR)).rejects.toMatchObject({ kind: "unauthenticated" });
});

test("hidden datasets and fields are in no entry, count or search", async () => {
  const secrets = async (actor: Actor) =>
    [...new Set((await wholeLog(actor)).match(/(?<=secret_)\w+/g))].sort().join();
  const describer = readerWith("create_dataset");
  expect(await secrets(describer)).toBe("");
  expect((await readAuditLog(describer, { search: "secret" })).total).toBe(0);
  expect(await secrets(readerWith("create_dataset", "view_hidden_fields"))).toBe("field,removed");
  expect(await secrets(readerWith("create_dataset", "view_hidden_datasets"))).toBe(
    "dataset,destroyed",
  );
  const ofDestroyed = await readAuditLog(OPERATOR, { subject: "field", search: "destroyed" });
  expect(ofDestroyed.entries).toMatchObject([{ label: "name", dataset: "secret_destroyed" }]);
});

test("import settings say what changed, and name fields only to those who see them all", async () => {
  const latest = async (actor: Actor = OPERATOR) =>
    (await readAuditLog(actor, { subject: "dataset" })).entries[0]?.differences;
  await importFile(OPERATOR, fileInMemory("towns.csv", "name\nNitra\n"), {
    dataset: "towns",
    key: ["name"],
  });
  expect(await latest()).toMatchObject([{ property: "importKey", before: [], after: ["name"] }]);
  await saveSettings(OPERATOR, "towns", {
    reading: { decimal: "," },
    columns: [{ field: "secret_field", column: "Code" }],
    skipped: [],
    key: ["secret_field"],
  });
  const decimal = { property: "decimal", before: [], after: [","] };
  expect(await latest()).toMatchObject([
    decimal,
    { property: "importKey", before: ["name"], after: ["secret_field"] },
    { property: "importMapping", after: ["Code → secret_field"] },
  ]);
  expect(await latest(readerWith("create_dataset"))).toMatchObject([decimal]);
});

test("a change of rights names what came and went, and a closed account leaves no name", async () => {
  const password = "a long password";
  const user = await makeUser({ login: "zuzana", password, roles: ["power_user"] });
  const grants = { roles: ["power_user", "data_editor"], rights: [], superUser: false };
  await setGrants(OPERATOR, { id: user.userId, ...grants });
  expect((await readAuditLog(OPERATOR)).entries[0]?.differences).toMatchObject([
    { property: "roles", list: true, before: [], after: [{ en: "Data editor" }] },
  ]);
  await updateProfile(user, {
    name: "Zuzana",
    about: "I am Zuzana",
    locale: "",
    recordsPerPage: "",
  });
  expect(await wholeLog(OPERATOR)).toContain("I am Zuzana");
  await closeAccount(user, { presentPassword: password });
  expect(await wholeLog(OPERATOR)).not.toMatch(/zuzana/i);
  expect((await readAuditLog(OPERATOR, { search: "zuzana" })).total).toBe(0);
});

test("pages hold every entry once, and a page past the end is the last", async () => {
  for (let n = 0; n < ENTRIES_PER_PAGE; n++) await updateSettings(OPERATOR, { name: `Town ${n}` });
  const last = await readAuditLog(OPERATOR, { subject: "settings", page: 99 });
  expect(last).toMatchObject({
    page: 2,
    total: ENTRIES_PER_PAGE + 1,
    entries: [{ differences: [{ after: ["Open Town"] }] }],
  });
});
