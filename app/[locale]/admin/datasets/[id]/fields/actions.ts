"use server";

import { z } from "zod";
import { type ActionContext, type ActionOf, action, type Outcome } from "@/app/_actions/action";
import { type FieldTask, startFieldTask } from "@/lib/dictionary/field-job";
import { getField } from "@/lib/dictionary/field-outcome";
import {
  type ExpressionPreview,
  previewExpression,
  previewRetype,
} from "@/lib/dictionary/previews";
import type { Misfits } from "@/lib/dictionary/retype";
import { expressionSchema, spellingSchema } from "@/lib/dictionary/schemas";
import { updateField } from "@/lib/dictionary/update-field";
import { getView } from "@/lib/dictionary/views";
import { localize } from "@/lib/i18n/texts";
import { FIELD_TYPES } from "@/lib/values/types";
import { editedOf } from "../../_parts/edited";
import { describePath } from "../../_parts/paths";
import { fieldTitles } from "../_parts/field-titles";
import { fieldFormSchema } from "./_form/schema";

const oneField = z.object({ datasetId: z.int32(), field: z.string() });
const move = oneField.extend({ place: z.int32().min(1) });
const retype = oneField.extend({ type: z.enum(FIELD_TYPES), ...spellingSchema.shape });
const trial = z.object({
  datasetId: z.int32(),
  expression: expressionSchema,
  type: z.enum(FIELD_TYPES).optional(),
});

async function start(
  task: FieldTask,
  done: "fieldAdded" | "fieldSaved" | "fieldRemoved",
  { actor, locale, t }: ActionContext,
  next?: string,
): Promise<Outcome<undefined>> {
  const outcome = await startFieldTask(actor, task);
  const list = describePath({ id: task.datasetId });
  if ("jobId" in outcome) return { notice: t("dictionary.done.queued"), redirectTo: list };
  const { field, alsoHidden } = outcome;
  const notices = [t(`dictionary.done.${done}`, { title: localize(field.title, locale) })];
  if (alsoHidden.length > 0) {
    notices.push(t("dictionary.done.alsoHidden", fieldTitles(alsoHidden, locale)));
  }
  return { notice: notices.join(" "), redirectTo: next ?? list };
}

export const saveFieldAction: ActionOf<typeof fieldFormSchema> = action.command(
  fieldFormSchema,
  async ({ datasetId, field, shown, another, decimal, dateOrder, ...values }, context) => {
    const edited = editedOf(values, shown);
    const given = {
      ...edited,
      identifier: edited.identifier || undefined,
      type: edited.type || undefined,
      references: edited.references?.dataset === "" ? null : edited.references,
    };
    if (!field) {
      const next = another ? describePath({ id: datasetId }, "/fields/new?another") : undefined;
      return start({ datasetId, add: given }, "fieldAdded", context, next);
    }
    if (values.expression && (edited.expression || edited.type === "")) {
      const view = await getView(context.actor, datasetId);
      given.type = (
        await previewExpression(view, values.expression, values.type || undefined)
      ).type;
    }
    const changes = { ...given, decimal: decimal || undefined, dateOrder: dateOrder || undefined };
    return start({ datasetId, update: field, changes }, "fieldSaved", context);
  },
);

export const removeFieldAction: ActionOf<typeof oneField> = action.command(
  oneField,
  ({ datasetId, field }, context) => start({ datasetId, remove: field }, "fieldRemoved", context),
);

export const moveFieldAction: ActionOf<typeof move> = action.command(
  move,
  async ({ datasetId, field, place }, { actor, locale, t }) => {
    const moved = await updateField(actor, datasetId, field, { position: place });
    return {
      notice: t("dictionary.done.moved", { title: localize(moved.field.title, locale), place }),
    };
  },
);

export const previewExpressionAction: ActionOf<typeof trial, ExpressionPreview> = action.command(
  trial,
  async ({ datasetId, expression, type }, { actor }) => ({
    data: await previewExpression(await getView(actor, datasetId), expression, type),
  }),
);

export const previewRetypeAction: ActionOf<typeof retype, Misfits> = action.command(
  retype,
  async ({ datasetId, field, type, ...spelling }, { actor }) => {
    const view = await getView(actor, datasetId);
    return { data: await previewRetype(view, { field: getField(view, field), type, spelling }) };
  },
);
