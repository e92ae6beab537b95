import { Plus } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import { LinkButton } from "@/app/_ui/button";
import { EmptyState } from "@/app/_ui/empty-state";
import { Link } from "@/app/_ui/link";
import { PageHeader } from "@/app/_ui/page-header";
import { Table, Td, Th } from "@/app/_ui/table";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { LOCALES, localize } from "@/lib/base/i18n/texts";
import { listPages } from "@/lib/site/pages";
import { informationPagePath } from "@/lib/site/paths";
import { MoveButtons } from "../datasets/_parts/move-buttons";
import { movePageAction } from "./actions";

export const generateMetadata = titleMetadata("admin.pages.title");

export default async function PagesPage(): Promise<ReactNode> {
  await pageActor("edit_site");
  const [t, languageName, locale, pages] = await Promise.all([
    getTranslations("admin.pages"),
    getTranslations("frame.ui.form.languageNames"),
    getLocale(),
    listPages(),
  ]);
  return (
    <>
      <PageHeader
        title={t("title")}
        description={t("description")}
        actions={
          <LinkButton href="/admin/pages/new" variant="primary">
            <Plus />
            {t("new")}
          </LinkButton>
        }
      />
      {pages.length === 0 ? (
        <EmptyState title={t("none")}>{t("noneHint")}</EmptyState>
      ) : (
        <Table label={t("title")}>
          <thead>
            <tr>
              {(["pageTitle", "slug", "languages", "changed", "order"] as const).map((column) => (
                <Th key={column}>{t(column)}</Th>
              ))}
            </tr>
          </thead>
          <tbody>
            {pages.map((page) => (
              <tr key={page.id} className="*:align-middle">
                <Td className="min-w-40 font-medium">
                  <Link href={`/admin/pages/${page.id}`} className="link-quiet">
                    {localize(page.title, locale)}
                  </Link>
                </Td>
                <Td className="whitespace-nowrap">
                  <Link href={informationPagePath(page)} className="link-quiet font-mono text-xs">
                    {informationPagePath(page)}
                  </Link>
                </Td>
                <Td>
                  {LOCALES.flatMap((each) => (page.body[each] ? languageName(each) : [])).join(
                    ", ",
                  )}
                </Td>
                <Td className="whitespace-nowrap">
                  <TimeAgo moment={page.updatedAt} />
                </Td>
                <Td className="w-px whitespace-nowrap">
                  <MoveButtons
                    action={movePageAction}
                    item={{ id: page.id }}
                    title={localize(page.title, locale)}
                    at={pages.indexOf(page)}
                    list={pages}
                  />
                </Td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </>
  );
}
