import { Plus } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { SearchField } from "@/app/_ui/inputs/search-field";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { PageHeader } from "@/app/_ui/page-header";
import { listUsers, USER_RIGHTS, USERS_PER_PAGE } from "@/lib/accounts/read-users";
import { can } from "@/lib/model/access/actor";
import { UserTable } from "./user-table";

export const generateMetadata = titleMetadata("account.users.title");

export default async function UsersPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const actor = await pageActor(...USER_RIGHTS);
  const [t, locale, asked] = await Promise.all([
    getTranslations("account.users"),
    getLocale(),
    searchParams,
  ]);
  const search = String(asked.q ?? "");
  const { users, total, page } = await listUsers(actor, {
    search,
    page: Math.trunc(Number(asked.page)) || 1,
  });
  const href = (to: number): string =>
    `/admin/users?${new URLSearchParams({ ...(search && { q: search }), page: String(to) })}`;
  return (
    <>
      <PageHeader
        title={t("title")}
        actions={
          can(actor, "manage_users") && (
            <LinkButton href="/admin/users/new" variant="primary">
              <Plus />
              {t("new")}
            </LinkButton>
          )
        }
      />
      <div className="mb-4 flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <div className="w-full sm:w-96">
          <SearchField
            action={`/${locale}/admin/users`}
            label={t("search")}
            placeholder={t("searchHint")}
            submit={t("find")}
            value={search}
          />
        </div>
        <p className="text-sm text-muted">{t("count", { total })}</p>
      </div>
      {total === 0 ? (
        <EmptyState
          title={t("noneFound")}
          action={<LinkButton href="/admin/users">{t("showAll")}</LinkButton>}
        >
          {t("noneFoundHint")}
        </EmptyState>
      ) : (
        <div className="flex flex-col gap-4">
          <UserTable users={users} />
          <Pagination page={page} pages={Math.ceil(total / USERS_PER_PAGE)} href={href} />
        </div>
      )}
    </>
  );
}
