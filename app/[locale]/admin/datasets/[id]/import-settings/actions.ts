"use server";

import { type ActionOf, action } from "@/app/_actions/action";
import { saveSettings } from "@/lib/import/saved-settings";
import { importSettingsFormSchema } from "./schema";

export const saveImportSettingsAction: ActionOf<typeof importSettingsFormSchema> = action.command(
  importSettingsFormSchema,
  async ({ datasetId, skipped, reading, ...rest }, { actor, t }) => {
    // Without JavaScript, the settings that are left to detection are posted too.
    const chosen = Object.entries(reading).filter(([, value]) => value !== "" && value !== false);
    await saveSettings(actor, datasetId, {
      ...rest,
      reading: Object.fromEntries(chosen),
      skipped: skipped.split("\n"),
    });
    return { notice: t("import.settings.saved") };
  },
);
