"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { saveSettings } from "@/lib/import/saved-settings";
import { importSettingsFormSchema } from "./schema";

export const saveImportSettingsAction: ActionOf<typeof importSettingsFormSchema> = action(
  importSettingsFormSchema,
  async ({ datasetId, skipped, ...rest }, { actor, t }) => {
    await saveSettings(actor, datasetId, { ...rest, skipped: skipped.split("\n") });
    return { notice: t("import.settings.saved") };
  },
);
