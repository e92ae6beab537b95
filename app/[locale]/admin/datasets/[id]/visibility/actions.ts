"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { setVisibility } from "@/lib/dictionary/visibility";
import { editedOf } from "../../_parts/edited";
import { fieldTitles } from "../_parts/field-titles";
import { visibilityFormSchema } from "./schema";

export const saveVisibilityAction: ActionOf<typeof visibilityFormSchema> = action.command(
  visibilityFormSchema,
  async ({ datasetId, fields, shown }, { actor, locale, t }) => {
    const edits = fields.flatMap((row, at) => {
      const edited = editedOf(row, shown?.[at]);
      return Object.keys(edited).length > 0 ? { ...edited, identifier: row.identifier } : [];
    });
    const hidden = await setVisibility(actor, datasetId, edits);
    const warning =
      hidden.length > 0 ? t("dictionary.done.alsoHidden", fieldTitles(hidden, locale)) : "";
    return { notice: `${t("dictionary.done.saved")} ${warning}`.trim() };
  },
);
