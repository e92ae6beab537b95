import { beforeAll, expect, test } from "vitest";
import { transaction } from "@/db/connection";
import { actorOfUser } from "@/lib/accounts/actors";
import { setGrants } from "@/lib/accounts/roles/grants";
import { readAuditLog } from "@/lib/audit-log/read";
import { defineDataset } from "@/lib/dictionary/datasets/create-dataset";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { addFields } from "@/lib/dictionary/fields/add-fields";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { targetsOf } from "@/lib/dictionary/reading/references";
import { findView, listViews } from "@/lib/dictionary/reading/views";
import { readChanges } from "@/lib/feed/changes";
import { getImport } from "@/lib/import/batches/get-import";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { useDatabase } from "@/test/database";
import { makeDataset } from "@/test/datasets";
import { makeUser } from "@/test/users";
import { type Actor, OPERATOR, type Right, VISITOR } from "./actor";

useDatabase();

const fields = [{ identifier: "name" }];
const sees = async (actor: Actor, dataset: string) => Boolean(await findView(actor, dataset));

async function withRights({ userId: id }: { userId: number }, rights: Right[]): Promise<Actor> {
  await setGrants(OPERATOR, { id, roles: [], rights, superUser: false });
  return (await actorOfUser(id)) ?? VISITOR;
}

beforeAll(async () => {
  await makeDataset("secret", { published: false, fields });
  await makeDataset("towns", { fields });
  const references = { dataset: "secret", field: "name" };
  await updateField(OPERATOR, "towns", "name", { references });
});

test("the view that a write returns has its writer's rights and no others", async () => {
  const writer = await makeUser({ rights: ["edit_dataset_description", "create_dataset"] });
  const references = { dataset: "towns", field: "name" };
  const views = [
    await updateDataset(writer, "towns", {}),
    (await transaction((tx) => addFields(writer, "towns", [{ identifier: "note" }], tx))).view,
    await defineDataset(writer, { title: "Streets", fields: [{ identifier: "town", references }] }),
  ];
  for (const view of views) {
    expect(view.actor.rights).toEqual(writer.rights);
    const targets = [...(await targetsOf(view.actor, view.fields)).values()];
    expect(targets.map((target) => target.view.dataset.identifier)).not.toContain("secret");
  }
});

test("the changes feed has a visitor's view, also of a hidden dataset", async () => {
  expect((await readChanges(OPERATOR, "secret")).view.actor).toEqual(VISITOR);
});

test("whoever hides a dataset is told the outcome, and cannot open it afterwards", async () => {
  await makeDataset("bridges", { fields });
  const describer = await makeUser({ rights: ["edit_dataset_description"] });
  const { dataset } = await updateDataset(describer, "bridges", { published: false });
  expect([dataset.published, await sees(describer, "bridges")]).toEqual([false, false]);
});

test("a creator sees their own hidden dataset, and no other, until it is first published", async () => {
  const creator = await makeUser({ rights: ["create_dataset"] });
  const colleague = await makeUser({ rights: ["create_dataset"] });
  await defineDataset(creator, { title: "Draft", fields });
  const hidden = (await listViews(creator)).filter(({ dataset }) => !dataset.published);
  expect(hidden.map(({ dataset }) => dataset.identifier)).toEqual(["draft"]);
  const logged = async (actor: Actor) => (await readAuditLog(actor, { search: "draft" })).total;
  expect([await logged(creator), await logged(colleague)]).toEqual([2, 0]);
  expect([await sees(colleague, "draft"), await sees(VISITOR, "draft")]).toEqual([false, false]);

  await updateDataset(OPERATOR, "draft", { published: true });
  await updateDataset(OPERATOR, "draft", { published: false });
  expect([await sees(creator, "draft"), await logged(creator)]).toEqual([false, 0]);
});

test("withdrawing a right takes a creator's hidden dataset from them", async () => {
  const creator = await makeUser({ rights: ["create_dataset"] });
  await defineDataset(creator, { title: "Sketch" });
  expect(await sees(await withRights(creator, []), "sketch")).toBe(false);

  const manager = await makeUser({ roles: ["datastore_manager"] });
  await defineDataset(manager, { title: "Plan" });
  expect(await sees(await withRights(manager, ["create_dataset"]), "plan")).toBe(false);
});

test("an import that creates a hidden dataset leads its author to it", async () => {
  const loader = await makeUser({ rights: ["create_dataset", "import_from_file"] });
  const file = fileInMemory("rivers.csv", "name,length\nHron,298\n");
  const { id } = await importFile(loader, file, { dataset: "rivers" });
  expect((await getImport(loader, id)).dataset).toMatchObject({ identifier: "rivers" });
});
