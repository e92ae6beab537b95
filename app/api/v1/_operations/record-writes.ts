import { z } from "zod";
import { getView } from "@/lib/dictionary/views";
import { createRecord } from "@/lib/records/create";
import { destroyRecord } from "@/lib/records/destroy";
import { editRecord, metadataSchema } from "@/lib/records/edit";
import type { GivenValues } from "@/lib/records/input";
import { type Operation, operation } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { expectedVersion, recordJson, recordShape } from "../_shapes/record";
import { type JsonValue, valueShape, valueText } from "../_shapes/value";

/** Metadata that nobody sets. It is passed over, so that a record can be sent back as it came. */
const READ_ONLY = Object.keys(recordShape.shape).filter((name) => !(name in metadataSchema.shape));

function valuesOf(body: Record<string, JsonValue | undefined>): GivenValues {
  const fields = Object.entries(body).filter(([name]) => !READ_ONLY.includes(name));
  return Object.fromEntries(fields.map(([name, value = null]) => [name, valueText(value)]));
}

const create = operation(
  {
    id: "createRecord",
    tag: "records",
    method: "POST",
    path: "/datasets/{dataset}/records",
    right: "create_record",
    body: z.record(z.string(), valueShape),
    reply: recordShape,
    status: 201,
  },
  async ({ actor, path, body, respond }) => {
    const view = await getView(actor, path.dataset);
    const record = await createRecord(actor, view.dataset.id, valuesOf(body));
    const Location = `${API_ROOT}/datasets/${view.dataset.identifier}/records/${record.id}`;
    return respond(recordJson(view, record), { version: record.version, headers: { Location } });
  },
);

const update = operation(
  {
    id: "updateRecord",
    tag: "records",
    method: "PATCH",
    path: "/datasets/{dataset}/records/{id}",
    body: metadataSchema.catchall(valueShape),
    reply: recordShape,
    conditional: true,
  },
  async ({ actor, path, body, request, respond }) => {
    const view = await getView(actor, path.dataset);
    const { _status, _quality, _locked, _validity_date, ...rest } = body;
    const record = await editRecord(
      actor,
      { dataset: view.dataset.id, id: path.id, version: expectedVersion(request) },
      { values: valuesOf(rest), metadata: { _status, _quality, _locked, _validity_date } },
    );
    return respond(recordJson(view, record), { version: record.version });
  },
);

const remove = operation(
  {
    id: "deleteRecord",
    tag: "records",
    method: "DELETE",
    path: "/datasets/{dataset}/records/{id}",
    query: z.object({ destroy: z.enum(["true", "false"]).optional() }),
    conditional: true,
  },
  async ({ actor, path, query, request }) => {
    const address = { ...path, version: expectedVersion(request) };
    if (query.destroy === "true") await destroyRecord(actor, address);
    else await editRecord(actor, address, { metadata: { _status: "deleted" } });
    return undefined;
  },
);

export const RECORD_WRITES: Operation[] = [create, update, remove];
