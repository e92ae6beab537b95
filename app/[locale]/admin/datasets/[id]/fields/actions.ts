"use server";

import { z } from "zod";
import { type ActionContext, type ActionOf, action, type Outcome } from "@/app/_actions/action";
import { localize } from "@/lib/base/i18n/texts";
import { type FieldTask, startFieldTask } from "@/lib/dictionary/fields/field-job";
import { getField } from "@/lib/dictionary/fields/field-outcome";
import {
  type ExpressionPreview,
  inferredType,
  previewExpression,
  previewRetype,
} from "@/lib/dictionary/fields/previews";
import { updateField } from "@/lib/dictionary/fields/update-field";
import { getView, getViewFor } from "@/lib/dictionary/reading/views";
import { expressionSchema, typeChangeSchema } from "@/lib/dictionary/schemas";
import type { Effects } from "@/lib/dictionary/type-change/effects";
import { requireSomewhere } from "@/lib/model/access/actor";
import { FIELD_TYPES } from "@/lib/model/values/types";
import { changedValues } from "../../_parts/changed-values";
import { besideSchema, moveBeside } from "../../_parts/move-beside";
import { adminDatasetPath } from "../../_parts/paths";
import { fieldTitles } from "../_parts/field-titles";
import { fieldFormValues } from "./_form/form-values";
import { fieldFormSchema } from "./_form/schema";

const oneField = z.object({ datasetId: z.int32(), field: z.int32() });
const move = oneField.extend(besideSchema.shape);
/** `references` are the ids of the referring fields that the dialog named. */
const removal = oneField.extend({ references: z.array(z.int32()).optional() });
/** `round` is ignored here. The form increments it to force a new preview. */
const retype = oneField.extend({ wanted: typeChangeSchema, round: z.int().optional() });
const undo = oneField.extend({ id: z.int32(), fingerprint: z.string() });
const previewInput = z.object({
  datasetId: z.int32(),
  expression: expressionSchema,
  type: z.enum(FIELD_TYPES).optional(),
});

async function start(
  task: FieldTask,
  done: "fieldAdded" | "fieldSaved" | "fieldRemoved" | "typeRestored",
  { actor, locale, t }: ActionContext,
  next?: string,
): Promise<Outcome<undefined>> {
  const outcome = await startFieldTask(actor, task);
  const list = adminDatasetPath({ id: task.datasetId });
  // The list of fields shows the job's progress. No success notice is set, because it would still
  // be there if the job failed.
  if ("jobId" in outcome) return { redirectTo: list };
  const { field, alsoHidden } = outcome;
  const notices = [t(`dictionary.done.${done}`, { title: localize(field.title, locale) })];
  if (alsoHidden.length > 0) {
    notices.push(t("dictionary.done.alsoHidden", fieldTitles(alsoHidden, locale)));
  }
  return { notice: notices.join(" "), redirectTo: next ?? list };
}

export const saveFieldAction: ActionOf<typeof fieldFormSchema> = action.editsOrCreates(
  fieldFormSchema,
  async ({ datasetId, field }, { actor }) => {
    if (!field) return undefined;
    const view = await getViewFor(actor, datasetId, "edit_dataset_description");
    return fieldFormValues(view, getField(view, field));
  },
  async ({ datasetId, field, another, mustConfirm: _, ...sent }, context) => {
    const { decimal, dateOrder, emptyInvalid, confirm, fingerprint, ...values } = sent;
    const { references, ...edited } = changedValues(values, context.stored);
    const given = {
      ...edited,
      identifier: edited.identifier || undefined,
      type: edited.type || undefined,
      targetId: references && (references.dataset ? Number(references.field) : null),
    };
    if (!field) {
      const next = another ? adminDatasetPath({ id: datasetId }, "/fields/new?another") : undefined;
      return start({ datasetId, add: given }, "fieldAdded", context, next);
    }
    if (values.expression && (edited.expression || edited.type === "")) {
      const view = await getView(context.actor, datasetId);
      given.type = values.type || (await inferredType(view, values.expression));
    }
    const spelling = { decimal: decimal || undefined, dateOrder: dateOrder || undefined };
    const changes = { ...given, ...spelling, emptyInvalid, confirm, fingerprint };
    return start({ datasetId, update: field, changes }, "fieldSaved", context);
  },
);

export const removeFieldAction: ActionOf<typeof removal> = action.command(
  removal,
  ({ datasetId, field, references }, context) =>
    start({ datasetId, remove: field, references }, "fieldRemoved", context),
);

/** Sending the fingerprint confirms the effects, because the undo page has shown exactly those. */
export const undoTypeChangeAction: ActionOf<typeof undo> = action.command(
  undo,
  ({ datasetId, field, id, fingerprint }, context) => {
    const consent = { confirm: true, fingerprint };
    return start({ datasetId, field, undo: id, consent }, "typeRestored", context);
  },
);

export const moveFieldAction: ActionOf<typeof move> = action.command(
  move,
  async ({ datasetId, field, ...beside }, { actor, locale, t }) => {
    requireSomewhere(actor, "edit_dataset_description");
    const { moved, place } = await moveBeside(
      { id: field, ...beside },
      async () => (await getView(actor, datasetId)).fields,
      (position) => updateField(actor, datasetId, field, { position }),
    );
    return {
      notice: t("dictionary.done.moved", { title: localize(moved.field.title, locale), place }),
    };
  },
);

export const previewExpressionAction: ActionOf<typeof previewInput, ExpressionPreview> =
  action.command(previewInput, async ({ datasetId, expression, type }, { actor }) => ({
    data: await previewExpression(await getView(actor, datasetId), expression, type),
  }));

export const previewRetypeAction: ActionOf<typeof retype, Effects> = action.command(
  retype,
  async ({ datasetId, field, wanted }, { actor }) => ({
    data: await previewRetype(actor, datasetId, field, wanted),
  }),
);
