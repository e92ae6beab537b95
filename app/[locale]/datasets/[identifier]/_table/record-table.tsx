import { EyeOff } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { recordPath } from "@/app/_site/paths";
import { namingField } from "@/app/_site/records";
import { FieldValue } from "@/app/_ui/field-value";
import { Table, Th } from "@/app/_ui/table";
import { localize } from "@/lib/i18n/texts";
import { toSearchParams } from "@/lib/query/record-query";
import type { Listing } from "@/lib/records/list";
import type { DataRecord } from "@/lib/records/types";
import { RecordMarks } from "../_editing/record-marks";
import { type Column, columnsOf } from "./columns";
import { SortHeader } from "./sort-header";

const CELL_LENGTH = 160;

/** A column before the records' own, such as the boxes with which editors select them. */
export interface LeadingColumn {
  head: ReactNode;
  cell: (record: DataRecord) => ReactNode;
}

/** Its rows hold no client component, so a page of them costs the browser nothing to wake. */
export function RecordTable({
  listing,
  leading,
}: {
  listing: Listing;
  leading?: LeadingColumn;
}): ReactNode {
  const t = useTranslations("dataset");
  const locale = useLocale();
  const { view } = listing.plan;
  const columns = columnsOf(listing);
  const naming = namingField(view);
  const withStatus = view.statuses.length > 1;

  function cell({ field, terms, look }: Column, record: DataRecord, href: string): ReactNode {
    const value = record.values[field.identifier];
    let content: ReactNode = (
      <FieldValue field={field} value={value} locale={locale} terms={terms} length={CELL_LENGTH} />
    );
    if (value && field === naming) {
      content = (
        <a href={href} tabIndex={-1} className="link-quiet">
          {content}
        </a>
      );
    }
    return (
      <td key={field.id} className={look === "long" ? undefined : look}>
        {look === "long" ? <div className="clamped">{content}</div> : content}
      </td>
    );
  }

  return (
    <Table key={String(toSearchParams(listing.query))} label={t("tabs.records")} tall>
      <thead>
        <tr>
          {leading && <Th className="w-0">{leading.head}</Th>}
          <SortHeader listing={listing} field="_record_id" numeric className="w-0">
            <span aria-hidden="true">#</span>
            <span className="sr-only">{t("record.number")}</span>
          </SortHeader>
          {withStatus && <Th className="w-0">{t("record.status")}</Th>}
          {columns.map(({ field, look }) => (
            <SortHeader
              key={field.id}
              listing={listing}
              field={field.identifier}
              numeric={look === "numeric"}
              hint={localize(field.description, locale)}
            >
              {localize(field.title, locale)}
              {field.hidden && <EyeOff role="img" aria-label={t("hiddenField")} />}
            </SortHeader>
          ))}
        </tr>
      </thead>
      <tbody>
        {listing.records.map((record) => {
          const href = `/${locale}${recordPath(view.dataset, record.id)}`;
          return (
            <tr key={record.id}>
              {leading && <td>{leading.cell(record)}</td>}
              <th scope="row" className="numeric">
                <a href={href} className="record-link">
                  {record.id}
                </a>
              </th>
              {withStatus && (
                <td>
                  <RecordMarks record={record} />
                </td>
              )}
              {columns.map((column) => cell(column, record, href))}
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
