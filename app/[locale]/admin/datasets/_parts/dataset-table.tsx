import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { Table, Td, Th } from "@/app/_ui/table";
import { localize } from "@/lib/base/i18n/texts";
import type { CatalogueEntry } from "@/lib/dictionary/reading/catalogue";
import { formatDay } from "@/lib/model/values/format";
import { datasetPath } from "@/lib/site/paths";
import { adminDatasetPath } from "./paths";
import { tabsFor } from "./tabs";

export function DatasetTable({
  label,
  entries,
}: {
  label: string;
  entries: CatalogueEntry[];
}): ReactNode {
  const t = useTranslations("dictionary.overview");
  const locale = useLocale();
  const format = useFormatter();
  return (
    <Table label={label}>
      <thead>
        <tr>
          <Th>{t("dataset")}</Th>
          <Th className="w-28">{t("state")}</Th>
          <Th numeric className="w-20">
            {t("fields")}
          </Th>
          <Th numeric className="w-44">
            {t("records")}
          </Th>
          <Th numeric className="w-32">
            {t("changed")}
          </Th>
        </tr>
      </thead>
      <tbody>
        {entries.map(({ view, counts }) => {
          const { dataset, fields } = view;
          const [tab] = tabsFor(view);
          return (
            <tr key={dataset.id}>
              <Th scope="row" className="min-w-48">
                <Link
                  href={tab ? adminDatasetPath(dataset, tab.path) : datasetPath(dataset)}
                  className="link font-medium"
                >
                  {localize(dataset.title, locale)}
                </Link>
                <div className="font-mono text-xs text-muted">{dataset.identifier}</div>
              </Th>
              <Td>
                <Badge tone={dataset.published ? "success" : "warning"}>
                  {t(dataset.published ? "published" : "hidden")}
                </Badge>
                {dataset.draftOwnerId !== null && (
                  <div className="text-xs text-muted">{t("seenByCreator")}</div>
                )}
              </Td>
              <Td numeric>{fields.length}</Td>
              <Td numeric>{format.number(counts.published)}</Td>
              <Td numeric>{formatDay(dataset.updatedAt, locale)}</Td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
