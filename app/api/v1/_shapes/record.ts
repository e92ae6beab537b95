import { z } from "zod";
import { entityTags } from "@/app/api/_http/headers";
import type { DatasetView } from "@/lib/model/access/view";
import { type DataRecord, QUALITIES, STATUSES } from "@/lib/model/record";
import { type JsonValue, valueJson, valueShape } from "./value";

export const recordShape = z
  .object({
    _record_id: z.int(),
    _status: z.enum(STATUSES).exclude(["loaded"]),
    _quality: z.enum(QUALITIES),
    _validity_date: z.iso.date().nullable(),
    _created_at: z.iso.datetime(),
    _updated_at: z.iso.datetime(),
    _locked: z.boolean().optional(),
    _batch_id: z.int().nullable().optional(),
    _created_by: z.int().nullable().optional(),
    _updated_by: z.int().nullable().optional(),
  })
  .catchall(valueShape)
  .meta({ id: "Record" });

export const totalShape = z.object({ total: z.int(), total_is_exact: z.boolean() });

export function recordJson(view: DatasetView, record: DataRecord): z.input<typeof recordShape> {
  const { curation } = record;
  const json: Record<string, JsonValue> = { _record_id: record.id };
  for (const { identifier, type } of view.fields) {
    json[identifier] = valueJson(type, record.values[identifier]);
  }
  json._status = record.status;
  json._quality = record.quality;
  json._validity_date = record.validityDate;
  json._created_at = record.createdAt;
  json._updated_at = record.updatedAt;
  if (curation) {
    json._locked = curation.locked;
    json._batch_id = curation.batchId;
    json._created_by = curation.createdBy;
    json._updated_by = curation.updatedBy;
  }
  return json as z.input<typeof recordShape>;
}

/**
 * The record version in `If-Match`, if any. An ETag that we did not issue gives 0, which matches no
 * record.
 */
export function expectedVersion(request: Request): number | undefined {
  const [tag] = entityTags(request.headers.get("if-match"));
  return !tag || tag === "*" ? undefined : Number(/^"?(\d{1,15})\./.exec(tag)?.[1] ?? 0);
}
