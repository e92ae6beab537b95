import { isDeepStrictEqual } from "node:util";
import { invalidValues } from "@/lib/base/errors/refusal";
import { defineDataset } from "@/lib/dictionary/datasets/create-dataset";
import { destroyDataset } from "@/lib/dictionary/datasets/destroy-dataset";
import { updateDataset } from "@/lib/dictionary/datasets/update-dataset";
import { addField } from "@/lib/dictionary/fields/add-fields";
import { removeField } from "@/lib/dictionary/fields/remove-field";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView } from "@/lib/dictionary/reading/views";
import { type Operation, operation } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { datasetJson, datasetShape, fieldJson, fieldShape, fieldsJson } from "../_shapes/dataset";
import {
  datasetChangesBody,
  fieldChangesBody,
  newDatasetBody,
  newFieldBody,
} from "../_shapes/dictionary-input";
import { consentQuery } from "./type-changes";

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
      body: newDatasetBody,
      reply: datasetShape,
      status: 201,
    },
    async ({ actor, body, respond }) => {
      const view = await defineDataset(actor, {
        ...body,
        title: body.title ?? body.identifier ?? "",
      });
      const Location = `${API_ROOT}/datasets/${view.dataset.identifier}`;
      return respond(await datasetJson(view), { headers: { Location } });
    },
  ),
  operation(
    {
      ...oneDataset,
      id: "updateDataset",
      method: "PATCH",
      right: "edit_dataset_description",
      body: datasetChangesBody,
      reply: datasetShape,
    },
    async ({ actor, path, body: { fields, ...changes } }) => {
      const view = await getView(actor, path.dataset);
      if (fields && !isDeepStrictEqual(fields, await fieldsJson(view))) {
        throw invalidValues({ fields: { code: "fields_have_own_routes" } });
      }
      return datasetJson(await updateDataset(actor, view.dataset.id, changes));
    },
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
      body: newFieldBody,
      reply: fieldShape,
      status: 201,
    },
    async ({ actor, path, body }) =>
      fieldJson(actor, (await addField(actor, path.dataset, body)).field),
  ),
  operation(
    {
      ...oneField,
      id: "updateField",
      method: "PATCH",
      query: consentQuery,
      body: fieldChangesBody,
      reply: fieldShape,
    },
    async ({ actor, path, query, body }) => {
      const { field } = await updateField(actor, path.dataset, path.field, { ...body, ...query });
      return fieldJson(actor, field);
    },
  ),
  operation({ ...oneField, id: "removeField", method: "DELETE" }, async ({ actor, path }) => {
    await removeField(actor, path.dataset, path.field);
    return undefined;
  }),
];
