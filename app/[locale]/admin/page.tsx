import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titled } from "@/app/_i18n/titled";
import { LinkButton } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";
import { ADMIN_RIGHTS, adminSections } from "./_menu/sections";

export const generateMetadata = titled("account.admin.title");

export default async function AdminPage(): Promise<ReactNode> {
  const actor = await pageActor(...ADMIN_RIGHTS);
  const t = await getTranslations();
  return (
    <>
      <PageHeader title={t("account.admin.title")} />
      <div className="grid gap-3 sm:grid-cols-3">
        {adminSections(actor).map(({ href, label }) => (
          <LinkButton key={href} href={href} size="large">
            {t(label)}
          </LinkButton>
        ))}
      </div>
    </>
  );
}
