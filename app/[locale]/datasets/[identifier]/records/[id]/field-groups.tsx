import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Badge } from "@/app/_ui/badge";
import { Card } from "@/app/_ui/card";
import { Fact, Facts } from "@/app/_ui/values/facts";
import { localize } from "@/lib/base/i18n/texts";
import { followReferences } from "@/lib/records/read/references";
import type { RecordInView } from "./page-record";
import { RecordValue } from "./record-value";

/** The record's values: a card for each group, in the order of each group's first field. */
export async function FieldGroups({ view, record }: RecordInView): Promise<ReactNode> {
  const [t, locale] = await Promise.all([getTranslations("dataset"), getLocale()]);
  const fields = view.fields.filter((field) => field.inDetail);
  const referred = await followReferences(view, fields, [record]);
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
              <RecordValue field={field} record={record} referred={referred} />
            </Fact>
          ))}
      </Facts>
    </Card>
  ));
}
