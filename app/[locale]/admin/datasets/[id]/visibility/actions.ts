"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { setVisibility } from "@/lib/dictionary/fields/visibility";
import { getViewFor } from "@/lib/dictionary/reading/views";
import { changedValues } from "../../_parts/changed-values";
import { switchesOf } from "../../_parts/form-values";
import { fieldTitles } from "../_parts/field-titles";
import { visibilityFormSchema } from "./schema";

export const saveVisibilityAction: ActionOf<typeof visibilityFormSchema> = action.edits(
  visibilityFormSchema,
  async ({ datasetId }, { actor }) => {
    const view = await getViewFor(actor, datasetId, "edit_dataset_description");
    return { fields: view.fields.map((field) => ({ id: field.id, ...switchesOf(field) })) };
  },
  async ({ datasetId, fields }, { actor, locale, t, stored }) => {
    const edits = fields.flatMap((row) => {
      const edited = changedValues(
        row,
        stored?.fields?.find(({ id }) => id === row.id),
      );
      return Object.keys(edited).length > 0 ? { ...edited, id: row.id } : [];
    });
    const hidden = await setVisibility(actor, datasetId, edits);
    const warning =
      hidden.length > 0 ? t("dictionary.done.alsoHidden", fieldTitles(hidden, locale)) : "";
    return { notice: `${t("dictionary.done.saved")} ${warning}`.trim() };
  },
);
