import { z } from "zod";
import { getView } from "@/lib/dictionary/reading/views";
import type { DatasetView } from "@/lib/model/access/view";
import type { DataRecord } from "@/lib/model/record";
import { getRecord } from "@/lib/records/read/get";
import { createRecord } from "@/lib/records/write/create";
import { destroyRecord } from "@/lib/records/write/destroy";
import { editRecord, metadataSchema } from "@/lib/records/write/edit";
import type { GivenValues } from "@/lib/records/write/input";
import { sharedKey } from "@/lib/records/write/unique-key";
import { type Operation, operation } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { noticeJson, noticeShape } from "../_shapes/notice";
import { expectedVersion, recordJson, recordShape } from "../_shapes/record";
import { type JsonValue, valueShape, valueText } from "../_shapes/value";

/**
 * Read-only metadata. It is ignored in a request, so that a client can send back a record as it was
 * read.
 */
const READ_ONLY = Object.keys(recordShape.shape).filter((name) => !(name in metadataSchema.shape));

const warningsShape = z.array(noticeShape.extend({ record_id: z.int() })).optional();
export const writtenShape = recordShape
  .extend({ _warnings: warningsShape })
  .meta({ id: "WrittenRecord" });

const changesShape = metadataSchema.catchall(valueShape);
type Changes = z.output<typeof changesShape>;

/**
 * The JSON of a record that was just written. It has `_warnings` only if another record shares its
 * key.
 */
export async function writtenJson(
  view: DatasetView,
  record: DataRecord,
): Promise<z.input<typeof writtenShape>> {
  const shared = await sharedKey(view, record);
  const warned = shared && {
    _warnings: [{ ...noticeJson(shared.problem), record_id: shared.recordId }],
  };
  return { ...recordJson(view, record), ...warned } as z.input<typeof writtenShape>;
}

function valuesOf(body: Record<string, JsonValue | undefined>): GivenValues {
  const fields = Object.entries(body).filter(([name]) => !READ_ONLY.includes(name));
  return Object.fromEntries(fields.map(([name, value = null]) => [name, valueText(value)]));
}

/**
 * Drops the unchanged properties of a record that a client sends back whole, so that the caller
 * needs rights only for what they changed.
 */
async function withoutUnchanged(view: DatasetView, id: string, body: Changes): Promise<Changes> {
  const current = new Map(Object.entries(recordJson(view, await getRecord(view, id))));
  const isChanged = ([name, value = null]: [string, JsonValue | undefined]) =>
    !current.has(name) || valueText(value) !== valueText(current.get(name) ?? null);
  return Object.fromEntries(Object.entries(body).filter(isChanged)) as Changes;
}

const create = operation(
  {
    id: "createRecord",
    tag: "records",
    method: "POST",
    path: "/datasets/{dataset}/records",
    right: "create_record",
    body: z.object({ _warnings: warningsShape }).catchall(valueShape),
    reply: writtenShape,
    status: 201,
  },
  async ({ actor, path, body: { _warnings, ...body }, respond }) => {
    const view = await getView(actor, path.dataset);
    const record = await createRecord(actor, view.dataset.id, valuesOf(body));
    const Location = `${API_ROOT}/datasets/${view.dataset.identifier}/records/${record.id}`;
    return respond(await writtenJson(view, record), {
      version: record.version,
      headers: { Location },
    });
  },
);

const update = operation(
  {
    id: "updateRecord",
    tag: "records",
    method: "PATCH",
    path: "/datasets/{dataset}/records/{id}",
    body: changesShape.extend({ _warnings: warningsShape }),
    reply: writtenShape,
    conditional: true,
  },
  async ({ actor, path, body: { _warnings, ...body }, request, respond }) => {
    const view = await getView(actor, path.dataset);
    const changes = "_record_id" in body ? await withoutUnchanged(view, path.id, body) : body;
    const { _status, _quality, _locked, _validity_date, ...rest } = changes;
    const record = await editRecord(
      actor,
      { dataset: view.dataset.id, id: path.id, version: expectedVersion(request) },
      { values: valuesOf(rest), metadata: { _status, _quality, _locked, _validity_date } },
    );
    return respond(await writtenJson(view, record), { version: record.version });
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
