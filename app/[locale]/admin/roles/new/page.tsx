import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { NewRoleForm } from "../role-forms";

export const generateMetadata = titleMetadata("account.roles.new");

export default async function NewRolePage(): Promise<ReactNode> {
  await pageActor("grant_rights");
  const t = await getTranslations("account.roles");
  return (
    <FormMessages only={["account"]}>
      <PageHeader title={t("new")} breadcrumbs={[{ href: "/admin/roles", label: t("title") }]} />
      <Card>
        <NewRoleForm />
      </Card>
    </FormMessages>
  );
}
