// The operations with which a loader (an external program) imports in parts: it opens a batch,
// sends the parts, and then finalizes or abandons the batch.

import { z } from "zod";
import { uploadOf } from "@/app/api/_http/upload";
import { describeProblem } from "@/lib/base/errors/describe";
import { getImport } from "@/lib/import/batches/get-import";
import { MISSING_RECORDS } from "@/lib/import/keyed/terms";
import { abandonBatch } from "@/lib/import/loaders/abandon";
import { awaitClosing } from "@/lib/import/loaders/closing";
import { finalizeBatch } from "@/lib/import/loaders/finalize";
import { loaderOptionsSchema, openBatch } from "@/lib/import/loaders/open";
import { addPart, listParts, type Part } from "@/lib/import/loaders/parts";
import { readSettingsSchema, type Warning } from "@/lib/import/read/settings";
import { labelsSchema } from "@/lib/import/uploads/draft";
import { wholeNumber } from "@/lib/query/parameters";
import { type Operation, operation } from "../_core/operation";
import { API_ROOT } from "../_core/router";
import { importJson, importShape } from "../_shapes/import";
import { noticeShape } from "../_shapes/notice";

const SHARED = { tag: "loaders", right: "import_from_file", method: "POST" } as const;

const partShape = z
  .object({
    part: z.int(),
    records: z.int(),
    received_at: z.iso.datetime(),
    warnings: z.array(noticeShape),
  })
  .meta({ id: "Part" });

export const sentPartShape = z.object({ ...partShape.shape, repeated: z.boolean() });

export function partJson({
  number,
  records,
  receivedAt,
  warnings,
}: Part): z.input<typeof partShape> {
  const problemJson = (each: Warning) => ({ code: each.code, detail: describeProblem(each) });
  const received_at = receivedAt.toISOString();
  return { part: number, records, received_at, warnings: (warnings as Warning[]).map(problemJson) };
}

const flag = z.enum(["true", "false"]).optional();
const { encoding, delimiter, decimal, dateOrder } = readSettingsSchema.shape;

const open = operation(
  {
    ...SHARED,
    id: "openImport",
    path: "/datasets/{dataset}/imports/open",
    query: z.object({
      request_id: loaderOptionsSchema.shape.requestId,
      ...labelsSchema.shape,
      key: z.array(z.string()).optional(),
      no_key: flag,
      unknown_columns: loaderOptionsSchema.shape.unknownColumns,
      ...{ encoding, delimiter, decimal, date_order: dateOrder },
    }),
    reply: importShape,
    status: 201,
  },
  async ({ actor, path, query, respond }) => {
    const id = await openBatch(actor, path.dataset, {
      ...query,
      requestId: query.request_id,
      key: query.no_key === "true" ? [] : query.key,
      unknownColumns: query.unknown_columns,
      settings: { ...query, dateOrder: query.date_order },
    });
    const headers = { Location: `${API_ROOT}/imports/${id}` };
    return respond(importJson(await getImport(actor, id)), { headers });
  },
);

const send = operation(
  {
    ...SHARED,
    id: "sendPart",
    path: "/imports/{id}/parts/{part}",
    body: "file",
    reply: sentPartShape,
  },
  async ({ actor, path, request }) => {
    const receipt = await addPart(actor, path.id, path.part, uploadOf(request, "part"));
    return { ...partJson(receipt), repeated: receipt.repeated };
  },
);

const list = operation(
  {
    ...SHARED,
    id: "listParts",
    method: "GET",
    path: "/imports/{id}/parts",
    reply: z.object({ data: z.array(partShape) }),
  },
  async ({ actor, path }) => ({ data: (await listParts(actor, path.id)).map(partJson) }),
);

const finalize = operation(
  {
    ...SHARED,
    id: "finalizeImport",
    path: "/imports/{id}/finalize",
    query: z.object({
      parts: wholeNumber(1, 1_000_000).optional(),
      publish: flag,
      missing: z.enum(MISSING_RECORDS).optional(),
      max_withdrawn: z.coerce.number().min(0).max(1).optional(),
    }),
    reply: importShape,
  },
  async ({ actor, path, query: { parts, publish, missing, max_withdrawn: maxWithdrawn } }) => {
    const asked = { parts, missing, maxWithdrawn, publish: publish === "true" };
    await finalizeBatch(actor, path.id, asked);
    return importJson(await awaitClosing(actor, path.id));
  },
);

const abandon = operation(
  { ...SHARED, id: "abandonImport", path: "/imports/{id}/abandon", reply: importShape },
  async ({ actor, path }) => {
    await abandonBatch(actor, path.id);
    return importJson(await awaitClosing(actor, path.id));
  },
);

export const LOADERS: Operation[] = [open, send, list, finalize, abandon];
