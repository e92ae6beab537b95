import { db } from "@/db/connection";
import { getView } from "@/lib/dictionary/reading/views";
import { openBatch } from "@/lib/import/loaders/open";
import { saveSettings } from "@/lib/import/mapping/saved-settings";
import { OPERATOR } from "@/lib/model/access/actor";
import { saveSource } from "@/lib/sources/save";
import { startFileServer } from "../../file-server";
import { plantHeldEdition } from "../../held-edition";
import { makeUser } from "../../users";
import { newDataset } from "../subjects";
import { action, NOBODY, once, only, page, type Row, route } from "../table";

const IMPORTERS = only("data_editor");
const DESCRIBERS = only("data_editor", "datastore_manager");
const IMPORTS = "/api/v1/imports/{id}";

const source = once(async () => {
  const { port } = await startFileServer();
  return { url: `http://localhost:${port}/towns.csv`, schedule: "manual" } as const;
});

const loader = once(() => makeUser({ roles: ["data_editor"] }));
const opened = async () => ({ id: await openBatch(await loader(), await newDataset()) });
const under = (rest: string) => async () => `/api/v1/imports/${(await opened()).id}${rest}`;

async function withKey() {
  const datasetId = (await getView(OPERATOR, await newDataset())).dataset.id;
  await saveSettings(OPERATOR, datasetId, { reading: {}, columns: [], skipped: [], key: ["name"] });
  return { datasetId };
}

async function withSource() {
  const { datasetId } = await withKey();
  await saveSource(OPERATOR, datasetId, await source());
  return { datasetId };
}

async function withHeld() {
  const { datasetId } = await withSource();
  return { datasetId, id: await plantHeldEdition(datasetId, "name", "Nitra") };
}

const SOURCE = "/api/v1/datasets/{dataset}/source";
const ofSource =
  (rest = "") =>
  async () => {
    const { datasetId, id } = await withHeld();
    const { identifier } = (await getView(OPERATOR, datasetId)).dataset;
    return `/api/v1/datasets/${identifier}/source${rest.replace("{held}", id)}`;
  };

async function stagingTable() {
  await db().$client.unsafe(`create schema if not exists staging;
    create table if not exists staging.towns as select 'Nitra' as name`);
  return { table: "towns", dataset: String((await withKey()).datasetId) };
}

export const rows: Row[] = [
  route(
    "POST /api/v1/datasets/{dataset}/imports/open",
    IMPORTERS,
    async () => `/api/v1/datasets/${await newDataset()}/imports/open`,
  ),
  route(`GET ${IMPORTS}/parts`, IMPORTERS, under("/parts")),
  // These two are for the batch's own loader, even against a super-user.
  route(`POST ${IMPORTS}/parts/{part}`, NOBODY, under("/parts/1")),
  route(`POST ${IMPORTS}/finalize`, NOBODY, under("/finalize")),
  route(`POST ${IMPORTS}/abandon`, IMPORTERS, under("/abandon")),
  action("abandonImportAction", IMPORTERS, opened),
  action("loadStagingAction", IMPORTERS, stagingTable),
  action("saveSourceAction", IMPORTERS, async () => ({
    ...(await withKey()),
    ...(await source()),
  })),
  action("runSourceAction", IMPORTERS, withSource),
  action("removeSourceAction", DESCRIBERS, withSource),
  action("acceptEditionAction", IMPORTERS, withHeld),
  action("dropEditionAction", IMPORTERS, withHeld),
  route(`GET ${SOURCE}`, DESCRIBERS, ofSource()),
  route(`PATCH ${SOURCE}`, IMPORTERS, async () => ({
    path: await ofSource()(),
    body: { hour: 5 },
  })),
  route(`DELETE ${SOURCE}`, DESCRIBERS, ofSource()),
  ...["/run", "/held/{held}/accept", "/held/{held}/drop"].map((rest) =>
    route(`POST ${SOURCE}${rest}`, IMPORTERS, ofSource(rest)),
  ),
  page("/admin/datasets/staging", IMPORTERS),
  page(
    "/admin/datasets/[id]/source",
    DESCRIBERS,
    async () => `/admin/datasets/${(await withHeld()).datasetId}/source`,
  ),
];
