import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import { importPath } from "@/app/[locale]/admin/imports/_parts/paths";
import { shownFileName } from "@/lib/import/file-name";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Status } from "@/lib/model/record";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { tablePath } from "@/lib/site/paths";

/**
 * The statuses of a list of "all" records. Deleted ones are listed only when asked for explicitly.
 */
export const NOT_DELETED: Status[] = ["new", "published", "suspended"];

/** Links to an import's page, or to its records for a user who may not import. */
export function BatchLink({
  view,
  id,
  fileName,
}: {
  view: DatasetView;
  id: number;
  fileName?: string;
}): ReactNode {
  const { dataset } = view;
  const [t, locale] = [useTranslations("records.filters"), useLocale()];
  const href = can(view, "import_from_file")
    ? importPath(id)
    : tablePath(dataset, { ...ALL_RECORDS, statuses: NOT_DELETED, batch: id });
  return (
    <Link href={href} className="link min-w-0">
      {t("batchNumber", { id })}
      {fileName && ` · ${shownFileName(fileName, locale)}`}
    </Link>
  );
}
