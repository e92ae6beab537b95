import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Card } from "@/app/_ui/card";
import { Fact, Facts } from "@/app/_ui/facts";
import { FieldValue } from "@/app/_ui/field-value";
import { localize } from "@/lib/i18n/texts";
import { FollowValue } from "./follow-value";
import type { ShownRecord } from "./page-record";

/** The record's values: a card for each group, in the order of each group's first field. */
export function FieldGroups({ view, record }: ShownRecord): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  const fields = view.fields.filter((field) => field.inDetail);
  const groups = new Set(fields.map((field) => localize(field.group, locale)));
  return [...groups].map((group) => (
    <Card key={group} title={group}>
      <Facts>
        {fields
          .filter((field) => localize(field.group, locale) === group)
          .map((field) => (
            <Fact
              key={field.id}
              label={
                <span title={localize(field.description, locale) || undefined}>
                  {localize(field.title, locale)}{" "}
                  {field.hidden && <Badge tone="danger">{t("hiddenField")}</Badge>}
                </span>
              }
            >
              <span className="whitespace-pre-wrap">
                <FieldValue field={field} value={record.values[field.identifier]} locale={locale} />
              </span>
              <FollowValue field={field} value={record.values[field.identifier]} />
            </Fact>
          ))}
      </Facts>
    </Card>
  ));
}
