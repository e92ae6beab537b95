import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { idParam, orErrorPage, pageActor } from "@/app/_auth/guard";
import { Badge } from "@/app/_ui/badge";
import { LinkButton } from "@/app/_ui/button";
import { FormMessages } from "@/app/_ui/form/form-messages";
import { Link } from "@/app/_ui/link";
import { Tabs } from "@/app/_ui/navigation/tabs";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { getUser, type ManagedUser, USER_RIGHTS } from "@/lib/accounts/read-users";
import type { Actor } from "@/lib/model/access/actor";
import { entriesByPath } from "../../audit/paths";

export interface UserPageProps {
  params: Promise<{ id: string }>;
}

export async function openUser({
  params,
}: UserPageProps): Promise<{ actor: Actor; user: ManagedUser }> {
  const actor = await pageActor(...USER_RIGHTS);
  return { actor, user: await orErrorPage(getUser(actor, idParam((await params).id))) };
}

/** The heading and the tabs around each page of one user. */
export function UserPage({
  user,
  tab,
  children,
}: {
  user: ManagedUser;
  tab: "details" | "rights";
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("account");
  const href = `/admin/users/${user.userId}`;
  const tabs = [
    { href, label: t("user.details"), current: tab === "details" },
    { href: `${href}/rights`, label: t("grants.title"), current: tab === "rights" },
  ];
  return (
    <FormMessages only={["account"]}>
      <PageHeader
        title={
          <>
            {user.name || user.login}{" "}
            {user.blocked && <Badge tone="danger">{t("block.badge")}</Badge>}
          </>
        }
        description={`${user.login} #${user.userId}`}
        actions={<LinkButton href={entriesByPath(user.userId)}>{t("user.logEntries")}</LinkButton>}
        breadcrumbs={[{ href: "/admin/users", label: t("users.title") }]}
      />
      <Tabs label={t("users.user")} tabs={tabs} />
      {!user.editable && <Notice className="mb-6">{t("user.untouchable")}</Notice>}
      {user.unused && user.link?.cancelledAt !== null && (
        <Notice className="mb-6">
          {t("user.cannotSignIn")}{" "}
          {tab === "rights" && !user.credentialsRefusal && (
            <Link href={href} className="link">
              {t("user.letIn")}
            </Link>
          )}
        </Notice>
      )}
      {children}
    </FormMessages>
  );
}
