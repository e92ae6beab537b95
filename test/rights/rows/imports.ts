import { getView } from "@/lib/dictionary/reading/views";
import { fileInMemory } from "@/lib/import/input-file";
import { listConflicts } from "@/lib/import/keyed/conflicts/conflicts";
import { importFile } from "@/lib/import/run/import-file";
import { openDraft } from "@/lib/import/uploads/draft";
import { receiveUpload } from "@/lib/import/uploads/uploads";
import { OPERATOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { listedIds } from "../../datasets";
import { uploadOf } from "../../imports";
import { makeUser } from "../../users";
import { newDataset } from "../subjects";
import { action, NOBODY, once, only, page, type Row, route } from "../table";

const IMPORTERS = only("data_editor");
const DESCRIBERS = only("data_editor", "datastore_manager");
const FILE = "name\nNitra\nŽilina\n";
const IMPORTS = "/api/v1/imports/{id}";

const datasetId = async () => (await getView(OPERATOR, await newDataset())).dataset.id;

async function loaded() {
  const source = fileInMemory("towns.csv", FILE);
  const { id } = await importFile(OPERATOR, source, { dataset: await newDataset() });
  return { id };
}

async function withRejectedRow() {
  const source = fileInMemory("towns.csv", "name,people\nNitra,1\nŽilina,many\n");
  const mapping = { 1: { create: { type: "integer" as const } } };
  const options = { dataset: await newDataset(), mapping, skipInvalid: true };
  return (await importFile(OPERATOR, source, options)).id;
}

/** An upload is its uploader's alone, even against a super-user. */
const draftOfAnother = once(async () => {
  const uploader = await makeUser({ roles: ["data_editor"] });
  const [id, target] = [await receiveUpload(uploader, uploadOf(FILE)), await datasetId()];
  await openDraft(uploader, id, { datasetId: target });
  return { id, choices: { target: { datasetId: target }, settings: {} } };
});

async function fileStep() {
  const { id, choices } = await draftOfAnother();
  const lines = { template: "plain", titleLine: "1", identifierLine: "2" };
  return { upload: id, dataset: String(choices.target.datasetId), title: "", source: "", ...lines };
}

async function withConflict() {
  const dataset = await newDataset();
  const load = (note: string) =>
    importFile(OPERATOR, fileInMemory("towns.csv", `name,remark\nMyjava,${note}\n`), {
      ...{ dataset, key: ["name"], unknownColumns: "add", settings: { headerLines: 1 } },
    });
  await load("old");
  const [record] = await listedIds(dataset, "status=new&remark.eq=old", OPERATOR);
  await editRecord(OPERATOR, { dataset, id: Number(record) }, { values: { remark: "ours" } });
  await load("theirs");
  const view = await getView(OPERATOR, dataset);
  const ids = (await listConflicts(view)).conflicts.map(({ id }) => id);
  return {
    path: `/datasets/${dataset}/conflicts`,
    id: view.dataset.id,
    body: { ids, choice: "take" },
  };
}

const under = (rest: string) => async () => `/api/v1/imports/${(await loaded()).id}${rest}`;

export const rows: Row[] = [
  route("POST /api/uploads", IMPORTERS, { body: FILE }),
  route("POST /api/v1/datasets/{dataset}/imports", IMPORTERS, async () => ({
    path: `/api/v1/datasets/${await newDataset()}/imports`,
    body: FILE,
  })),
  route(`GET ${IMPORTS}`, IMPORTERS, under("")),
  route(
    `GET ${IMPORTS}/rejected.csv`,
    IMPORTERS,
    async () => `/api/v1/imports/${await withRejectedRow()}/rejected.csv`,
  ),
  route(`POST ${IMPORTS}/rejected`, IMPORTERS, async () => ({
    path: `/api/v1/imports/${await withRejectedRow()}/rejected`,
    body: "_line,people\n3,2\n",
  })),
  action("mendRowAction", IMPORTERS, async () => ({
    id: await withRejectedRow(),
    ...{ line: 3, cells: { 1: "2" }, before: { 1: "many" } },
  })),
  action("mendFileAction", NOBODY, async () => ({
    id: await withRejectedRow(),
    upload: (await draftOfAnother()).id,
  })),
  route(`POST ${IMPORTS}/publish`, IMPORTERS, under("/publish")),
  route(`GET ${IMPORTS}/undo`, IMPORTERS, under("/undo")),
  route(`POST ${IMPORTS}/undo`, IMPORTERS, under("/undo")),
  route(
    "GET /api/v1/datasets/{dataset}/conflicts",
    IMPORTERS,
    async () => `/api/v1${(await withConflict()).path}`,
  ),
  route("POST /api/v1/datasets/{dataset}/conflicts/settle", IMPORTERS, async () => {
    const { path, body } = await withConflict();
    return { path: `/api/v1${path}/settle`, body };
  }),
  action("settleConflictsAction", IMPORTERS, async () => {
    const { id, body } = await withConflict();
    return { dataset: id, ...body };
  }),
  page("/datasets/[identifier]/conflicts", IMPORTERS, async () => (await withConflict()).path),
  action("compareImportAction", NOBODY, draftOfAnother),
  action("backToMappingAction", NOBODY, draftOfAnother),
  action("openDraftAction", NOBODY, fileStep),
  action("previewImportAction", NOBODY, draftOfAnother),
  action("saveMappingAction", NOBODY, draftOfAnother),
  action("startImportAction", NOBODY, draftOfAnother),
  action("retryImportAction", NOBODY, draftOfAnother),
  action("reopenImportAction", NOBODY, draftOfAnother),
  action("discardImportAction", NOBODY, draftOfAnother),
  action("publishImportAction", IMPORTERS, loaded),
  action("previewUndoAction", IMPORTERS, loaded),
  action("undoImportAction", IMPORTERS, loaded),
  action("publishDatasetAction", DESCRIBERS, async () => ({ id: await datasetId() })),
  action("saveImportSettingsAction", DESCRIBERS, async () => ({
    datasetId: await datasetId(),
    reading: {},
    columns: [],
    skipped: "Town",
  })),
  page("/admin/imports", IMPORTERS),
  page("/admin/imports/new", IMPORTERS),
  page("/admin/imports/[id]", IMPORTERS, async () => `/admin/imports/${(await loaded()).id}`),
  page(
    "/admin/datasets/[id]/import-settings",
    DESCRIBERS,
    async () => `/admin/datasets/${await datasetId()}/import-settings`,
  ),
];
