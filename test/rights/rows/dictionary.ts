import { addCategory } from "@/lib/dictionary/categories/categories";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { listTypeChanges } from "@/lib/dictionary/type-change/undo";
import { OPERATOR } from "@/lib/model/access/actor";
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

const ofField = (input: (field: number) => object) => async () => {
  const { dataset, fields } = await newView();
  const field = fields.find(({ identifier }) => identifier === "name")?.id ?? 0;
  return { datasetId: dataset.id, field, ...input(field) };
};

/** A new dataset whose field `name` has just changed its type. */
async function retyped() {
  const { dataset, field } = await updateField(OPERATOR, await newDataset(), "name", {
    type: "text",
  });
  const [change] = await listTypeChanges(await getView(OPERATOR, dataset.id), field);
  return { dataset, field: field.id, id: change?.id ?? 0 };
}

export const rows: Row[] = [
  page("/admin/datasets", DESCRIBERS),
  page("/admin/datasets/new", MANAGERS),
  ...["", "/information", "/visibility", "/fields/new"].map(tab),
  page("/admin/datasets/[id]/fields/[fieldId]", DESCRIBERS, async () => {
    const { dataset, fields } = await newView();
    return `/admin/datasets/${dataset.id}/fields/${fields[0]?.id}`;
  }),
  page("/admin/datasets/[id]/fields/[fieldId]/undo/[changeId]", DESCRIBERS, async () => {
    const { dataset, field, id } = await retyped();
    return `/admin/datasets/${dataset.id}/fields/${field}/undo/${id}`;
  }),

  action("saveCategoryAction", DESCRIBERS, { title }),
  action("saveCategoryAction", DESCRIBERS, ofCategory({ title }), { when: "that exists" }),
  action("moveCategoryAction", DESCRIBERS, async () =>
    ofCategory({ side: "before", neighbour: (await ofCategory({})()).id })(),
  ),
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
  action(
    "saveFieldAction",
    DESCRIBERS,
    ofField(() => ({ title })),
    {
      when: "that exists",
    },
  ),
  action(
    "saveFieldAction",
    SUPER_USER,
    ofField(() => ({ title, ...renaming() })),
    {
      when,
    },
  ),
  action("moveFieldAction", DESCRIBERS, async () => {
    const two = { fields: [{ identifier: "name" }, { identifier: "note" }] };
    const { dataset, fields } = await getView(
      OPERATOR,
      await newDataset(two, ["Košice", "A town"]),
    );
    return {
      datasetId: dataset.id,
      field: fields[1]?.id,
      side: "before",
      neighbour: fields[0]?.id,
    };
  }),
  action(
    "removeFieldAction",
    DESCRIBERS,
    ofField(() => ({})),
  ),
  action("previewExpressionAction", DESCRIBERS, ofDataset({ expression: "name" })),
  action(
    "previewRetypeAction",
    DESCRIBERS,
    ofField(() => ({ wanted: { type: "date" } })),
  ),
  action("undoTypeChangeAction", DESCRIBERS, async () => {
    const { dataset, field, id } = await retyped();
    // Without a fingerprint to compare, since each kind of user is shown other effects.
    return { datasetId: dataset.id, field, id, fingerprint: "" };
  }),
  action(
    "saveVisibilityAction",
    DESCRIBERS,
    ofField((id) => ({ fields: [{ id, hidden: true }] })),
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
  route(
    `POST ${DATASET}/fields/{field}/preview`,
    DESCRIBERS,
    call("/fields/name/preview", () => ({ type: "date" })),
  ),
  route(
    `GET ${DATASET}/fields/{field}/type-changes`,
    DESCRIBERS,
    call("/fields/name/type-changes"),
  ),
  route(`POST ${DATASET}/fields/{field}/type-changes/{id}/undo`, DESCRIBERS, async () => {
    const { dataset, id } = await retyped();
    return { path: `/api/v1/datasets/${dataset.identifier}/fields/name/type-changes/${id}/undo` };
  }),
  route(`DELETE ${DATASET}/fields/{field}`, DESCRIBERS, call("/fields/name")),
];
