"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { getView, getViewFor } from "@/lib/dictionary/reading/views";
import { getSavedSettings, saveSettings } from "@/lib/import/mapping/saved-settings";
import { settingsFormValues, settingsInput } from "./form-values";
import { importSettingsFormSchema } from "./schema";

export const saveImportSettingsAction: ActionOf<typeof importSettingsFormSchema> = action.edits(
  importSettingsFormSchema,
  async ({ datasetId }, { actor }) => {
    const view = await getViewFor(actor, datasetId, "edit_dataset_description");
    return settingsFormValues(view, await getSavedSettings(view));
  },
  async (values, { actor, t }) => {
    const view = await getView(actor, values.datasetId);
    await saveSettings(actor, values.datasetId, settingsInput(view, values));
    return { notice: t("import.settings.saved") };
  },
);
