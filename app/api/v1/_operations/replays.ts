// Rebuilds the reply to a POST that is repeated with the same `Idempotency-Key`. There is one
// `Replay` for each shape of reply.

import { Refusal } from "@/lib/base/errors/refusal";
import { findView, getView } from "@/lib/dictionary/reading/views";
import { getImport } from "@/lib/import/batches/get-import";
import { listParts } from "@/lib/import/loaders/parts";
import { OPERATOR } from "@/lib/model/access/actor";
import { findField } from "@/lib/model/access/view";
import { recordNotFound } from "@/lib/records/read/get";
import { getWritten } from "@/lib/records/write/one-record";
import type { Replay } from "../_core/idempotency";
import type { Declaration } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { datasetJson, datasetShape, fieldJson, fieldShape } from "../_shapes/dataset";
import { importJson, importShape } from "../_shapes/import";
import { sourceShape } from "../_shapes/source";
import { mendShape } from "./imports";
import { partJson, sentPartShape } from "./loaders";
import { writtenJson, writtenShape } from "./record-writes";
import { currentSource } from "./sources";

/** No row has this id. It is stored for something that was removed right after it was created. */
const MISSING_ID = 0;

/**
 * A view with every right. Only ids are taken from it: a replay reads with the caller's own view.
 */
const operatorView = (identifier: unknown) => findView(OPERATOR, String(identifier));

const dataset: Replay = {
  idsOf: async ({ identifier }) => [(await operatorView(identifier))?.dataset.id ?? MISSING_ID],
  async read(actor, [id = MISSING_ID]) {
    const view = await getView(actor, id);
    const location = `${API_ROOT}/datasets/${view.dataset.identifier}`;
    return { value: await datasetJson(view), location };
  },
};

const field: Replay = {
  async idsOf({ identifier }, { path }) {
    const view = await operatorView(path.dataset);
    return view ? [view.dataset.id, findField(view, String(identifier))?.id ?? MISSING_ID] : [];
  },
  async read(actor, [datasetId = MISSING_ID, id]) {
    const found = (await getView(actor, datasetId)).fields.find((each) => each.id === id);
    if (!found) throw new Refusal("conflict", "request_already_done");
    return { value: await fieldJson(actor, found) };
  },
};

const record: Replay = {
  idsOf: async ({ _record_id }, { path }) => [
    (await operatorView(path.dataset))?.dataset.id ?? MISSING_ID,
    Number(_record_id),
  ],
  async read(actor, [datasetId = MISSING_ID, id = MISSING_ID], { isFirstReply }) {
    const view = await getView(actor, datasetId);
    const found = await getWritten(view, id);
    const value = await writtenJson(view, found);
    // A caller who may create records but not see new ones gets their record again only while it is
    // unchanged, so they learn nothing of later edits.
    if (!view.statuses.includes(found.status) && !isFirstReply(value))
      throw recordNotFound(view, id);
    const location = `${API_ROOT}/datasets/${view.dataset.identifier}/records/${id}`;
    return { value, version: found.version, location };
  },
};

const anImport: Replay = {
  idsOf: async ({ id }) => [Number(id)],
  read: async (actor, [id = MISSING_ID]) => ({
    value: importJson(await getImport(actor, id)),
    location: `${API_ROOT}/imports/${id}`,
  }),
};

const part: Replay = {
  idsOf: async (reply, { path }) => [Number(path.id), Number(reply.part)],
  async read(actor, [id = MISSING_ID, number]) {
    const found = (await listParts(actor, id)).find((each) => each.number === number);
    if (!found) throw new Refusal("conflict", "request_already_done");
    return { value: { ...partJson(found), repeated: true } };
  },
};

const source: Replay = {
  idsOf: async (_reply, { path }) => [(await operatorView(path.dataset))?.dataset.id ?? MISSING_ID],
  read: async (actor, [datasetId = MISSING_ID]) => ({
    value: await currentSource(actor, datasetId),
  }),
};

/** The counts and warnings are about the caller's own file, and are stored nowhere else. */
const mending: Replay = {
  idsOf: async (_reply, { path }) => [Number(path.id)],
  factsOf: ({ import: _, ...facts }) => facts,
  read: async (actor, [id = MISSING_ID], { facts }) => ({
    value: { ...facts, import: importJson(await getImport(actor, id)) },
  }),
};

const REPLAYS = new Map<Declaration["reply"], Replay>([
  [datasetShape, dataset],
  [fieldShape, field],
  [writtenShape, record],
  [sourceShape, source],
  [mendShape, mending],
  [importShape, anImport],
  [sentPartShape, part],
]);

/** Finds an operation's `Replay` by the schema of its reply. */
export function replayOf({ reply }: Declaration): Replay | undefined {
  return REPLAYS.get(reply);
}
