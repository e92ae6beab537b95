"use server";

import { action } from "@/app/_actions/action";
import { settingsSchema } from "@/lib/site/schemas";
import { updateSettings } from "@/lib/site/settings";

export const saveSettingsAction = action(settingsSchema, async (input, { actor, t }) => {
  await updateSettings(actor, input);
  return { notice: t("admin.settings.saved") };
});
