import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { tablePath } from "@/app/_site/paths";
import { Link } from "@/app/_ui/link";
import type { Dataset } from "@/lib/dictionary/types";
import { ALL_RECORDS } from "@/lib/query/record-query";
import type { Status } from "@/lib/records/types";

/** Deleted records are listed only when asked for by name. */
export const NOT_DELETED: Status[] = ["new", "published", "suspended"];

/** Leads to the records of an import. */
export function BatchLink({
  dataset,
  id,
  fileName,
}: {
  dataset: Dataset;
  id: number;
  fileName?: string;
}): ReactNode {
  const t = useTranslations("records.filters");
  const href = tablePath(dataset, { ...ALL_RECORDS, statuses: NOT_DELETED, batch: id });
  return (
    <Link href={href} className="link min-w-0">
      {t("batchNumber", { id })}
      {fileName && ` · ${fileName}`}
    </Link>
  );
}
