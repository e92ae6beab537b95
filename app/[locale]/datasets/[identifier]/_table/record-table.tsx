import { EyeOff } from "lucide-react";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { Table, Th } from "@/app/_ui/table";
import { renderValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import { fieldType } from "@/lib/model/field-types";
import type { DataRecord } from "@/lib/model/record";
import { namingField } from "@/lib/records/read/field-stats";
import type { Listing } from "@/lib/records/read/list";
import { followReferences } from "@/lib/records/read/references";
import { datasetPath } from "@/lib/site/paths";
import { RecordBadges } from "../_editing/record-badges";
import { referenceLink } from "../_parts/reference-link";
import { columnsOf } from "./columns";
import { type Row, Rows } from "./rows";
import { SortHeader } from "./sort-header";

const CELL_LENGTH = 160;
/**
 * Up to this many columns can fit beside the facets, so they are set tightly. More would scroll
 * anyway, and keep their normal width.
 */
const FEW_COLUMNS = 8;
/**
 * The longest heading that may wrap at every word. A longer one would need too many lines and be
 * cut off.
 */
const SHORT_TITLE = 24;

function headingClass(title: string, numeric: boolean): string | undefined {
  if (title.length > SHORT_TITLE) return "wordy";
  return numeric ? undefined : "brief";
}

/** An extra first column, such as the checkboxes with which editors select records. */
export interface LeadingColumn {
  head: ReactNode;
  cell: (record: DataRecord) => ReactNode;
}

export async function RecordTable({
  listing,
  leading,
}: {
  listing: Listing;
  leading?: LeadingColumn;
}): Promise<ReactNode> {
  const { view } = listing.plan;
  const [t, locale, naming] = await Promise.all([
    getTranslations("dataset"),
    getLocale(),
    namingField(view),
  ]);
  const columns = columnsOf(listing);
  const referred = await followReferences(
    view,
    columns.map(({ field }) => field),
    listing.records,
  );
  const withStatus = view.statuses.length > 1;

  const rows = listing.records.map((record): Row => {
    const cells = columns.map(({ field, terms }) => {
      const value = record.values[field.identifier];
      if (!value) return null;
      const valueProps = { field, value, locale, terms, length: CELL_LENGTH };
      const match = referred.get(field.id)?.get(value);
      return match ? referenceLink(match, valueProps) : renderValue(valueProps);
    });
    const status = withStatus ? <RecordBadges record={record} /> : null;
    return [record.id, cells, leading ? (leading.cell(record) ?? false) : null, status];
  });
  return (
    <Table
      label={t("tabs.records")}
      tall
      className={columns.length <= FEW_COLUMNS ? "snug" : undefined}
    >
      <thead>
        <tr>
          {leading && <Th className="w-0">{leading.head}</Th>}
          <SortHeader listing={listing} field="_record_id" numeric className="w-0">
            <span aria-hidden="true">#</span>
            <span className="sr-only">{t("record.number")}</span>
          </SortHeader>
          {withStatus && (
            <Th className="w-0">
              <span className="block py-0.5">{t("record.status")}</span>
            </Th>
          )}
          {columns.map(({ field, columnStyle }) => (
            <SortHeader
              key={field.id}
              listing={listing}
              field={field.identifier}
              numeric={columnStyle === "numeric"}
              sortable={fieldType(field.type).canSort}
              hint={localize(field.description, locale)}
              className={headingClass(localize(field.title, locale), columnStyle === "numeric")}
            >
              {localize(field.title, locale)}
              {field.hidden && <EyeOff role="img" aria-label={t("hiddenField")} />}
            </SortHeader>
          ))}
        </tr>
      </thead>
      <Rows
        rows={rows}
        columnStyles={columns.map(({ columnStyle }) => columnStyle)}
        titleColumn={columns.findIndex(
          ({ field }) => field === naming && !referred.get(field.id)?.size,
        )}
        recordsPath={`/${locale}${datasetPath(view.dataset)}/records/`}
      />
    </Table>
  );
}
