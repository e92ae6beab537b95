import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Table, Td, Th } from "@/app/_ui/table";
import type { DatasetView } from "@/lib/access/view";
import { isDerived } from "@/lib/dictionary/types";
import { localize } from "@/lib/i18n/texts";

export function FieldList({ view }: { view: DatasetView }): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  return (
    <section>
      <h2 className="heading mb-3">{t("fields", { count: view.fields.length })}</h2>
      <Table label={t("information.fields")}>
        <thead>
          <tr>
            <Th>{t("information.field")}</Th>
            <Th>{t("information.type")}</Th>
            <Th>{t("information.identifier")}</Th>
          </tr>
        </thead>
        <tbody>
          {view.fields.map((field) => (
            <tr key={field.id}>
              <Th scope="row" className="min-w-48">
                <span className="mr-2 font-medium">{localize(field.title, locale)}</span>
                {field.hidden && <Badge tone="danger">{t("hiddenField")}</Badge>}{" "}
                {isDerived(field) && <Badge>{t("information.derived")}</Badge>}
                <p className="mt-0.5 text-muted empty:hidden">
                  {localize(field.description, locale)}
                </p>
              </Th>
              <Td className="whitespace-nowrap">{t(`types.${field.type}`)}</Td>
              <Td>
                <code className="text-[0.8125rem] text-muted">{field.identifier}</code>
              </Td>
            </tr>
          ))}
        </tbody>
      </Table>
    </section>
  );
}
