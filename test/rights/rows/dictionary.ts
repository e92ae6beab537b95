import { OPERATOR } from "@/lib/access/actor";
import { addCategory } from "@/lib/dictionary/categories";
import { getView } from "@/lib/dictionary/views";
import { newDataset } from "../subjects";
import { action, only, page, type Row, route, SUPER_USER, unique } from "../table";

const DESCRIBERS = only("data_editor", "datastore_manager");
const MANAGERS = only("datastore_manager");
const DATASET = "/api/v1/datasets/{dataset}";

const call = (rest: string, body?: () => object) => async () => ({
  path: `/api/v1/datasets/${await newDataset()}${rest}`,
  body: body?.(),
});
const renaming = () => ({ identifier: unique("renamed") });
const when = "with a new identifier";

const newView = async () => getView(OPERATOR, await newDataset());
const newId = async () => (await newView()).dataset.id;
const ofDataset = (input: object) => async () => ({ datasetId: await newId(), ...input });
const ofCategory = (input: object) => async () => ({
  id: (await addCategory(OPERATOR, { title: unique("Category") })).id,
  ...input,
});
const tab = (path: string) =>
  page(
    `/admin/datasets/[id]${path}`,
    DESCRIBERS,
    async () => `/admin/datasets/${await newId()}${path}`,
  );
const title = "Changed";

export const rows: Row[] = [
  page("/admin/datasets", DESCRIBERS),
  page("/admin/datasets/new", MANAGERS),
  ...["", "/information", "/visibility", "/fields/new"].map(tab),
  page("/admin/datasets/[id]/fields/[fieldId]", DESCRIBERS, async () => {
    const { dataset, fields } = await newView();
    return `/admin/datasets/${dataset.id}/fields/${fields[0]?.id}`;
  }),

  action("saveCategoryAction", DESCRIBERS, { title }),
  action("saveCategoryAction", DESCRIBERS, ofCategory({ title }), { when: "that exists" }),
  action("moveCategoryAction", DESCRIBERS, ofCategory({ place: 1 })),
  action("removeCategoryAction", DESCRIBERS, ofCategory({})),
  action("saveDatasetAction", MANAGERS, { title }),
  action("saveDatasetAction", DESCRIBERS, async () => ({ id: await newId(), title }), {
    when: "that exists",
  }),
  action(
    "saveDatasetAction",
    SUPER_USER,
    async () => ({ id: await newId(), title, ...renaming() }),
    { when },
  ),
  action("destroyDatasetAction", MANAGERS, async () => ({ id: await newId() })),
  action("saveFieldAction", DESCRIBERS, ofDataset({ title })),
  action("saveFieldAction", DESCRIBERS, ofDataset({ field: "name", title }), {
    when: "that exists",
  }),
  action("saveFieldAction", SUPER_USER, ofDataset({ field: "name", title, ...renaming() }), {
    when,
  }),
  action("moveFieldAction", DESCRIBERS, ofDataset({ field: "name", place: 1 })),
  action("removeFieldAction", DESCRIBERS, ofDataset({ field: "name" })),
  action("previewExpressionAction", DESCRIBERS, ofDataset({ expression: "name" })),
  action("previewRetypeAction", DESCRIBERS, ofDataset({ field: "name", type: "date" })),
  action(
    "saveVisibilityAction",
    DESCRIBERS,
    ofDataset({ fields: [{ identifier: "name", hidden: true }] }),
  ),

  route("POST /api/v1/datasets", MANAGERS, { body: { title: "Created" } }),
  route(
    `PATCH ${DATASET}`,
    DESCRIBERS,
    call("", () => ({ public_history: true })),
  ),
  route(`PATCH ${DATASET}`, SUPER_USER, call("", renaming), { when }),
  route(`DELETE ${DATASET}`, MANAGERS, call("")),
  route(
    `POST ${DATASET}/fields`,
    DESCRIBERS,
    call("/fields", () => ({ expression: "upper(name)" })),
  ),
  route(
    `PATCH ${DATASET}/fields/{field}`,
    DESCRIBERS,
    call("/fields/name", () => ({ hidden: true })),
  ),
  route(`PATCH ${DATASET}/fields/{field}`, SUPER_USER, call("/fields/name", renaming), { when }),
  route(`DELETE ${DATASET}/fields/{field}`, DESCRIBERS, call("/fields/name")),
];
