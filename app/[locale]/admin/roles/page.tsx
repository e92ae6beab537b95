import { Plus } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { Badge } from "@/app/_ui/badge";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { Link } from "@/app/_ui/link";
import { PageHeader } from "@/app/_ui/page-header";
import { Table, Td, Th } from "@/app/_ui/table";
import { USER_RIGHTS } from "@/lib/accounts/read-users";
import { listRoles } from "@/lib/accounts/roles/roles";
import { localize } from "@/lib/base/i18n/texts";
import { can } from "@/lib/model/access/actor";

export const generateMetadata = titleMetadata("account.roles.title");

export default async function RolesPage(): Promise<ReactNode> {
  const actor = await pageActor(...USER_RIGHTS);
  const [t, locale, roles] = await Promise.all([
    getTranslations("account"),
    getLocale(),
    listRoles(actor),
  ]);
  const editable = can(actor, "grant_rights");
  return (
    <>
      <PageHeader
        title={t("roles.title")}
        description={t("roles.description")}
        actions={
          editable && (
            <LinkButton href="/admin/roles/new" variant="primary">
              <Plus />
              {t("roles.new")}
            </LinkButton>
          )
        }
      />
      {roles.length === 0 ? (
        <EmptyState title={t("roles.none")}>{t("roles.noneHint")}</EmptyState>
      ) : (
        <Table label={t("roles.title")}>
          <thead>
            <tr>
              <Th>{t("roles.role")}</Th>
              <Th>{t("roles.rights")}</Th>
              <Th numeric>{t("users.title")}</Th>
            </tr>
          </thead>
          <tbody>
            {roles.map(({ id, identifier, title, rights, holders }) => (
              <tr key={id}>
                <Td className="font-medium sm:min-w-44">
                  {editable ? (
                    <Link href={`/admin/roles/${id}`} className="link-quiet">
                      {localize(title, locale)}
                    </Link>
                  ) : (
                    localize(title, locale)
                  )}
                  <code className="block text-xs font-normal text-muted max-sm:hidden">
                    {identifier}
                  </code>
                </Td>
                <Td>
                  <div className="flex flex-wrap gap-1 max-sm:*:whitespace-normal">
                    {rights.map((right) => (
                      <Badge key={right}>{t(`rights.${right}`)}</Badge>
                    ))}
                  </div>
                </Td>
                <Td numeric>{holders}</Td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </>
  );
}
