import { getFormatter, getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { pageActor } from "@/app/_auth/guard";
import { titleMetadata } from "@/app/_i18n/title-metadata";
import type { PageParameters } from "@/app/_site/page-parameters";
import { EmptyState } from "@/app/_ui/empty-state";
import { Link } from "@/app/_ui/link";
import { Pagination } from "@/app/_ui/navigation/pagination";
import { PageHeader } from "@/app/_ui/page-header";
import { Table, Td, Th } from "@/app/_ui/table";
import { AuthorLabel } from "@/app/_ui/values/author";
import { TimeAgo } from "@/app/_ui/values/time-ago";
import { localize } from "@/lib/base/i18n/texts";
import { IMPORTS_ON_A_PAGE, listImports } from "@/lib/import/batches/list-imports";
import { shownFileName } from "@/lib/import/file-name";
import { wholeNumber } from "@/lib/query/parameters";
import { datasetPath } from "@/lib/site/paths";
import { ImportButton } from "./_parts/import-button";
import { IMPORTS_PATH, importPath } from "./_parts/paths";
import { ImportBadge } from "./_parts/status-badge";

export const generateMetadata = titleMetadata("import.title");

export default async function ImportsPage({
  searchParams,
}: {
  searchParams: Promise<PageParameters>;
}): Promise<ReactNode> {
  const actor = await pageActor("import_from_file");
  const [t, format, locale] = await Promise.all([
    getTranslations("import"),
    getFormatter(),
    getLocale(),
  ]);
  const page = wholeNumber(1, 1_000_000).safeParse((await searchParams).page).data ?? 1;
  const { imports, total } = await listImports(actor, page);
  return (
    <>
      <PageHeader
        title={t("title")}
        description={t("list.lead")}
        actions={<ImportButton view={{ actor }} variant="primary" />}
      />
      {total === 0 ? (
        <EmptyState title={t("list.none")}>{t("list.noneText")}</EmptyState>
      ) : (
        <Table label={t("title")} className="mb-4">
          <thead>
            <tr>
              <Th>{t("facts.file")}</Th>
              <Th>{t("facts.status")}</Th>
              <Th>{t("facts.dataset")}</Th>
              <Th numeric>{t("facts.created")}</Th>
              <Th numeric>{t("figures.updated")}</Th>
              <Th numeric>{t("facts.rejected")}</Th>
              <Th>{t("facts.who")}</Th>
              <Th>{t("facts.when")}</Th>
            </tr>
          </thead>
          <tbody>
            {imports.map((each) => (
              <tr key={each.id}>
                <Th scope="row" className="min-w-44 wrap-anywhere">
                  <Link href={importPath(each.id)} className="link font-medium">
                    {each.title || shownFileName(each.fileName, locale)}
                  </Link>
                  {each.title && (
                    <span className="block text-muted">{shownFileName(each.fileName, locale)}</span>
                  )}
                </Th>
                <Td>
                  <ImportBadge {...each} />
                </Td>
                <Td className="min-w-36">
                  {each.dataset && (
                    <Link href={datasetPath(each.dataset)} className="link-quiet">
                      {localize(each.dataset.title, locale)}
                    </Link>
                  )}
                </Td>
                <Td numeric>{format.number(each.created)}</Td>
                <Td numeric className={each.updated > 0 ? undefined : "text-muted"}>
                  {format.number(each.updated)}
                </Td>
                <Td numeric className={each.rejected > 0 ? "text-danger" : "text-muted"}>
                  {format.number(each.rejected)}
                </Td>
                <Td className="short">
                  <AuthorLabel author={each.author} />
                </Td>
                <Td className="short text-muted">
                  <TimeAgo moment={each.createdAt} />
                </Td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      <Pagination
        page={page}
        pages={Math.ceil(total / IMPORTS_ON_A_PAGE)}
        href={(number) => `${IMPORTS_PATH}?page=${number}`}
      />
    </>
  );
}
