"use server";

import { action } from "@/app/_actions/action";
import { requireRight } from "@/lib/model/access/actor";
import { settingsSchema } from "@/lib/site/schemas";
import { readSite, updateSettings } from "@/lib/site/settings";

export const saveSettingsAction = action.edits(
  settingsSchema,
  async (_input, { actor }) => {
    requireRight(actor, "edit_site");
    const { pages: _, ...settings } = await readSite();
    return settings;
  },
  async (input, { actor, t }) => {
    await updateSettings(actor, input);
    return { notice: t("admin.settings.saved") };
  },
);
