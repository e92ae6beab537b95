import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { idParam, orErrorPage, pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Card } from "@/app/_ui/card";
import { ConfirmButton } from "@/app/_ui/form/action-button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { PageHeader } from "@/app/_ui/page-header";
import { getRole } from "@/lib/accounts/roles/roles";
import { localize } from "@/lib/base/i18n/texts";
import { removeRoleAction } from "../actions";
import { EditRoleForm } from "../role-forms";

export const generateMetadata = titleMetadata("account.roles.role");

export default async function RolePage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const actor = await pageActor("grant_rights");
  const role = await orErrorPage(getRole(actor, idParam((await params).id)));
  const t = await getTranslations("account.roles");
  const title = localize(role.title, await getLocale());
  const holders = { count: role.holders };
  return (
    <FormMessages only={["account"]}>
      <PageHeader
        title={title}
        description={t("holders", holders)}
        breadcrumbs={[{ href: "/admin/roles", label: t("title") }]}
        actions={
          <ConfirmButton
            action={removeRoleAction}
            input={{ id: role.id }}
            label={t("remove")}
            title={t("removeQuestion", { title })}
          >
            {t("removeWarning", holders)}
          </ConfirmButton>
        }
      />
      <Card>
        <EditRoleForm role={role} />
      </Card>
    </FormMessages>
  );
}
