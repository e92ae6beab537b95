import { z } from "zod";
import { addField } from "@/lib/dictionary/add-fields";
import { defineDataset } from "@/lib/dictionary/create-dataset";
import { destroyDataset } from "@/lib/dictionary/destroy-dataset";
import { removeField } from "@/lib/dictionary/remove-field";
import {
  datasetChangesSchema,
  fieldChangesSchema,
  fieldSchema,
  newDatasetSchema,
} from "@/lib/dictionary/schemas";
import { updateDataset } from "@/lib/dictionary/update-dataset";
import { updateField } from "@/lib/dictionary/update-field";
import { type Operation, operation } from "../_core/operation";
import { snakeCased } from "../_core/snake-cased";
import { datasetJson, datasetShape, fieldJson, fieldShape } from "../_shapes/dataset";

const newField = snakeCased(fieldSchema);
const oneDataset = { tag: "datasets", path: "/datasets/{dataset}" } as const;
const oneField = {
  tag: "fields",
  path: "/datasets/{dataset}/fields/{field}",
  right: "edit_dataset_description",
} as const;

export const DICTIONARY_WRITES: Operation[] = [
  operation(
    {
      id: "createDataset",
      tag: "datasets",
      method: "POST",
      path: "/datasets",
      right: "create_dataset",
      body: snakeCased(newDatasetSchema, { fields: z.array(newField).optional() }),
      reply: datasetShape,
      status: 201,
    },
    async ({ actor, body }) => datasetJson(await defineDataset(actor, body)),
  ),
  operation(
    {
      ...oneDataset,
      id: "updateDataset",
      method: "PATCH",
      right: "edit_dataset_description",
      body: snakeCased(datasetChangesSchema),
      reply: datasetShape,
    },
    async ({ actor, path, body }) => datasetJson(await updateDataset(actor, path.dataset, body)),
  ),
  operation(
    { ...oneDataset, id: "destroyDataset", method: "DELETE", right: "destroy_dataset" },
    async ({ actor, path }) => {
      await destroyDataset(actor, path.dataset);
      return undefined;
    },
  ),
  operation(
    {
      ...oneField,
      id: "createField",
      method: "POST",
      path: "/datasets/{dataset}/fields",
      body: newField,
      reply: fieldShape,
      status: 201,
    },
    async ({ actor, path, body }) => fieldJson((await addField(actor, path.dataset, body)).field),
  ),
  operation(
    {
      ...oneField,
      id: "updateField",
      method: "PATCH",
      body: snakeCased(fieldChangesSchema),
      reply: fieldShape,
    },
    async ({ actor, path, body }) =>
      fieldJson((await updateField(actor, path.dataset, path.field, body)).field),
  ),
  operation({ ...oneField, id: "removeField", method: "DELETE" }, async ({ actor, path }) => {
    await removeField(actor, path.dataset, path.field);
    return undefined;
  }),
];
