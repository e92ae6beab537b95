import { z } from "zod";
import { effectsJson, effectsShape } from "@/app/api/_http/effects";
import { getField } from "@/lib/dictionary/fields/field-outcome";
import { previewRetype } from "@/lib/dictionary/fields/previews";
import { getView } from "@/lib/dictionary/reading/views";
import { consentSchema, typeChangeSchema } from "@/lib/dictionary/schemas";
import { listTypeChanges, undoTypeChange } from "@/lib/dictionary/type-change/undo";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { type Operation, operation } from "../_core/operation";
import { snakeCased } from "../_core/snake-cased";
import { fieldJson, fieldShape } from "../_shapes/dataset";

export const consentQuery = consentSchema.extend({ confirm: z.stringbool().optional() });

const typeChangeShape = z
  .object({
    id: z.int(),
    at: z.iso.datetime(),
    from: z.enum(FIELD_TYPES),
    to: z.enum(FIELD_TYPES),
    obstacle: z.enum(["undo_values_edited", "undo_type_changed"]).nullable(),
    edited_at: z.iso.datetime().nullable(),
  })
  .meta({ id: "TypeChange" });

const common = { tag: "fields", right: "edit_dataset_description" } as const;

export const TYPE_CHANGES: Operation[] = [
  operation(
    {
      ...common,
      id: "previewTypeChange",
      readOnly: true,
      method: "POST",
      path: "/datasets/{dataset}/fields/{field}/preview",
      body: snakeCased(typeChangeSchema),
      reply: effectsShape,
    },
    async ({ actor, path, body }) =>
      effectsJson(await previewRetype(actor, path.dataset, path.field, body)),
  ),
  operation(
    {
      ...common,
      id: "listTypeChanges",
      method: "GET",
      path: "/datasets/{dataset}/fields/{field}/type-changes",
      reply: z.object({ data: z.array(typeChangeShape) }),
    },
    async ({ actor, path }) => {
      const view = await getView(actor, path.dataset);
      const changes = await listTypeChanges(view, getField(view, path.field));
      const data = changes.map(({ at, editedAt, ...change }) => ({
        ...change,
        at: at.toISOString(),
        edited_at: editedAt?.toISOString() ?? null,
      }));
      return { data };
    },
  ),
  operation(
    {
      ...common,
      id: "undoTypeChange",
      method: "POST",
      path: "/datasets/{dataset}/fields/{field}/type-changes/{id}/undo",
      query: consentQuery,
      reply: fieldShape,
    },
    async ({ actor, path, query }) => {
      const address = { dataset: path.dataset, field: path.field, id: Number(path.id) };
      return fieldJson(actor, (await undoTypeChange(actor, address, query)).field);
    },
  ),
];
