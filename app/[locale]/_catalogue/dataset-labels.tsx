import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import type { Dataset } from "@/lib/model/dataset";
import { formatDay } from "@/lib/model/values/format";

/** Badges that mark a dataset as hidden or as sample data. */
export function DatasetBadges({ dataset }: { dataset: Dataset }): ReactNode {
  const t = useTranslations("catalogue");
  return (
    <>
      {!dataset.published && <Badge tone="warning">{t("hidden")}</Badge>}
      {dataset.sample && <Badge tone="warning">{t("sample")}</Badge>}
    </>
  );
}

export function Updated({ dataset }: { dataset: Dataset }): ReactNode {
  const t = useTranslations("catalogue");
  const day = formatDay(dataset.updatedAt, useLocale());
  return <time dateTime={dataset.updatedAt.toISOString()}>{t("updated", { day })}</time>;
}
