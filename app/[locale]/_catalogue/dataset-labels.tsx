import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import type { Dataset } from "@/lib/model/dataset";
import { formatDay } from "@/lib/model/values/format";

/** What a reader must know before trusting a dataset. */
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
