import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { NewUserForm } from "./new-user-form";

export const generateMetadata = titleMetadata("account.users.new");

export default async function NewUserPage(): Promise<ReactNode> {
  await pageActor("manage_users");
  const t = await getTranslations("account.users");
  return (
    <FormMessages only={["account"]}>
      <PageHeader
        title={t("new")}
        description={t("newDescription")}
        breadcrumbs={[{ href: "/admin/users", label: t("title") }]}
      />
      <Card className="max-w-xl">
        <NewUserForm />
      </Card>
    </FormMessages>
  );
}
