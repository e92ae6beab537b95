import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { readSite } from "@/lib/site/settings";
import { SettingsForm } from "./settings-form";

export const generateMetadata = titleMetadata("admin.settings.title");

export default async function SettingsPage(): Promise<ReactNode> {
  await pageActor("edit_site");
  const t = await getTranslations("admin.settings");
  const { pages: _, ...settings } = await readSite();
  return (
    <FormMessages only={["admin.settings", "admin.features"]}>
      <PageHeader title={t("title")} description={t("description")} />
      <SettingsForm settings={settings} />
    </FormMessages>
  );
}
