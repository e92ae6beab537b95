import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { FIELD_TYPE_UI } from "@/app/_ui/field-types";
import { Link } from "@/app/_ui/link";
import { Table, Td, Th } from "@/app/_ui/table";
import { FieldValue } from "@/app/_ui/values/field-value";
import { localize } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { formatValue } from "@/lib/model/values/format";
import { shortened } from "@/lib/query/excerpt";
import { namingField } from "@/lib/records/read/field-stats";
import { listReferrers, type Referrers } from "@/lib/records/read/references";
import { recordPath, tablePath } from "@/lib/site/paths";
import type { RecordInView } from "./page-record";

const COLUMNS = 4;
const CELL_LENGTH = 80;

/**
 * Chooses the columns for a list of referring records. It prefers the field that names them, a date
 * and an amount, and skips text fields that only repeat the values of the record on this page.
 */
async function columnsFor(
  { view, field: referring, records }: Referrers,
  current: RecordInView,
): Promise<Field[]> {
  const known = new Set(Object.values(current.record.values));
  const addsInformation = ({ identifier }: Field) =>
    records.some(({ values }) => values[identifier] && !known.has(values[identifier]));
  const listed = view.fields.filter((field) => field.inListing && field !== referring);
  const informative = listed.filter(
    (field) => !fieldType(field.type).isFreeText || addsInformation(field),
  );
  const naming = await namingField(view);
  const preferred = new Set([
    ...informative.filter((field) => field === naming),
    ...informative.filter(({ type }) => fieldType(type).isChronological).slice(0, 1),
    ...informative.filter(({ type }) => fieldType(type).hasFraction).slice(0, 1),
    ...informative,
  ]);
  const chosen = [...preferred].slice(0, COLUMNS);
  return listed.filter((field) => chosen.includes(field));
}

async function Latest({
  list,
  current,
  label,
}: {
  list: Referrers;
  current: RecordInView;
  label: string;
}): Promise<ReactNode> {
  const [t, locale, columns, naming] = await Promise.all([
    getTranslations("dataset.record"),
    getLocale(),
    columnsFor(list, current),
    namingField(list.view),
  ]);
  return (
    <Table label={label} className="mt-2">
      <thead>
        <tr>
          <Th numeric className="w-0">
            <span aria-hidden="true">#</span>
            <span className="sr-only">{t("number")}</span>
          </Th>
          {columns.map((field) => (
            <Th key={field.id} numeric={FIELD_TYPE_UI[field.type].numeric}>
              {localize(field.title, locale)}
            </Th>
          ))}
        </tr>
      </thead>
      <tbody>
        {list.records.map(({ id, values }) => (
          <tr key={id}>
            <Th scope="row" numeric>
              <Link href={recordPath(list.view.dataset, id)} className="record-link">
                {id}
              </Link>
            </Th>
            {columns.map((field) => (
              <Td
                key={field.id}
                numeric={FIELD_TYPE_UI[field.type].numeric}
                className={fieldType(field.type).canBeLarge ? "min-w-36" : "short"}
              >
                {field === naming && values[field.identifier] ? (
                  <Link href={recordPath(list.view.dataset, id)} className="link-quiet">
                    {shortened(
                      formatValue(String(values[field.identifier]), field, locale),
                      CELL_LENGTH,
                    )}
                  </Link>
                ) : (
                  <FieldValue
                    field={field}
                    value={values[field.identifier]}
                    locale={locale}
                    length={CELL_LENGTH}
                  />
                )}
              </Td>
            ))}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

/** Lists the records that refer to this record, grouped by the referring field. */
export async function ReferringRecords(current: RecordInView): Promise<ReactNode> {
  const lists = await listReferrers(current.view, current.record);
  if (lists.length === 0) return null;
  const [t, locale] = await Promise.all([getTranslations("references"), getLocale()]);
  const titleOf = ({ view, field }: Referrers) => {
    const title = localize(view.dataset.title, locale);
    const isOnly = lists.filter((each) => each.view.dataset.id === view.dataset.id).length === 1;
    return isOnly ? title : `${title} (${localize(field.title, locale)})`;
  };
  return (
    <section aria-labelledby="referrers" className="space-y-5 py-3">
      <h2 id="referrers" className="heading">
        {t("title")}
      </h2>
      {lists.map((list) => (
        <div key={list.field.id}>
          <div className="flex flex-wrap items-baseline justify-between gap-x-4">
            <h3 className="min-w-0 font-semibold">{titleOf(list)}</h3>
            {list.match ? (
              <Link
                href={tablePath(list.view.dataset, list.match.query)}
                className="link py-0.5 text-sm"
              >
                {t(list.match.count > list.records.length ? "all" : "count", {
                  count: list.match.count,
                })}
              </Link>
            ) : (
              <p className="text-sm text-muted">{t(list.tooSlow ? "tooSlow" : "none")}</p>
            )}
          </div>
          {list.records.length > 0 && (
            <Latest list={list} current={current} label={titleOf(list)} />
          )}
        </div>
      ))}
    </section>
  );
}
