import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { Table, Td, Th } from "@/app/_ui/table";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import type { ListedUser } from "@/lib/accounts/read-users";
import { localize } from "@/lib/base/i18n/texts";

export function UserTable({ users }: { users: ListedUser[] }): ReactNode {
  const t = useTranslations("account");
  const locale = useLocale();
  return (
    <Table label={t("users.title")}>
      <thead>
        <tr>
          <Th>{t("users.user")}</Th>
          <Th>{t("fields.email")}</Th>
          <Th>{t("grants.title")}</Th>
          <Th>{t("users.lastSignIn")}</Th>
        </tr>
      </thead>
      <tbody>
        {users.map((user) => (
          <tr key={user.id}>
            <Td className="min-w-40">
              <Link href={`/admin/users/${user.id}`} className="link-quiet mr-2 font-medium">
                {user.login}
              </Link>
              <span className="mr-2 text-muted">#{user.id}</span>
              {user.blocked && <Badge tone="danger">{t("block.badge")}</Badge>}
              <p className="text-muted">{user.name}</p>
            </Td>
            <Td>{user.email}</Td>
            <Td>
              <div className="flex flex-wrap gap-1">
                {user.superUser && <Badge tone="warning">{t("grants.superUser")}</Badge>}
                {user.roles.map((title, at) => (
                  <Badge key={at} tone="accent">
                    {localize(title, locale)}
                  </Badge>
                ))}
                {user.singleRights > 0 && (
                  <Badge>{t("users.singleRights", { count: user.singleRights })}</Badge>
                )}
              </div>
            </Td>
            <Td className="whitespace-nowrap text-muted">
              {user.lastSignInAt ? <TimeAgo moment={user.lastSignInAt} /> : t("users.never")}
            </Td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
