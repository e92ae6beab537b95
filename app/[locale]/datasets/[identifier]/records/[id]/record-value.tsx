import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { FieldValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import type { DataRecord } from "@/lib/model/record";
import type { Referred } from "@/lib/records/read/references";
import { referenceLink } from "../../_parts/reference-link";
import { SearchValueLink } from "./search-value-link";

/** One value on a record's page, with its links to a referenced record and to a search. */
export function RecordValue({
  field,
  record,
  referred,
}: {
  field: Field;
  record: DataRecord;
  referred: Referred;
}): ReactNode {
  const t = useTranslations("references");
  const locale = useLocale();
  const value = record.values[field.identifier];
  const match = value ? referred.get(field.id)?.get(value) : undefined;
  return (
    <>
      <span className="whitespace-pre-wrap">
        {value && match ? (
          referenceLink(match, { field, value, locale })
        ) : (
          <FieldValue field={field} value={value} locale={locale} />
        )}
      </span>
      <SearchValueLink field={field} value={value} />
      {match && (
        <span className="block text-sm text-muted">
          {t("leadsTo", {
            count: match.count,
            dataset: localize(match.view.dataset.title, locale),
          })}
        </span>
      )}
    </>
  );
}
