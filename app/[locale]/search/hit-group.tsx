import { ArrowRight } from "lucide-react";
import { useLocale, useTranslations } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { hasHit, termsIn } from "@/app/_site/records";
import { StatusBadge } from "@/app/_ui/badge";
import { Link } from "@/app/_ui/link";
import { FieldValue, Highlighted } from "@/app/_ui/values/field-value";
import { DatasetBadges } from "@/app/[locale]/_catalogue/dataset-labels";
import { localize } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { DataRecord } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";
import { namingField } from "@/lib/records/read/field-stats";
import type { SearchGroup } from "@/lib/search/search";
import { recordPath, tablePath } from "@/lib/site/paths";

const FIELDS_IN_HIT = 4;
const VALUE_LENGTH = 120;

interface HitProps {
  plan: Plan;
  record: DataRecord;
  naming: Field | undefined;
}

/**
 * The amount to show with a hit: the first currency field, or else the only decimal field. Several
 * plain decimals may be coordinates, so none of them is chosen.
 */
function amounts(fields: readonly Field[]): Field[] {
  const money = fields.find(({ format }) => format === "currency");
  if (money) return [money];
  const decimals = fields.filter(({ type }) => fieldType(type).hasFraction);
  return decimals.length === 1 ? decimals : [];
}

/**
 * The fields to show with a hit: those that match, then the amount, then the first fields of the
 * listing.
 */
function fieldsToShow({ plan, record, naming }: HitProps): Field[] {
  const filled = plan.view.fields.filter(
    (field) => field !== naming && record.values[field.identifier],
  );
  const matching = filled.filter((field) => hasHit(plan, record, field));
  const listed = filled.filter((field) => field.inListing);
  const wanted = [...new Set([...matching, ...amounts(listed), ...listed])];
  const shown = wanted.slice(0, Math.max(FIELDS_IN_HIT, plan.terms.length));
  return filled.filter((field) => shown.includes(field));
}

function Hit({ plan, record, naming }: HitProps): ReactNode {
  const t = useTranslations("dataset.record");
  const locale = useLocale();
  const { view } = plan;
  const name = naming && record.values[naming.identifier];
  return (
    <li className="px-4 py-3 sm:px-5">
      <Link href={recordPath(view.dataset, record.id)} className="link-quiet font-medium">
        {naming && name ? (
          <Highlighted text={name} terms={termsIn(plan, naming)} length={VALUE_LENGTH} />
        ) : (
          t("title", { id: record.id })
        )}
      </Link>{" "}
      {record.status !== "published" && <StatusBadge status={record.status} />}
      <dl className="mt-0.5 flex flex-wrap gap-x-5 text-sm/6">
        {fieldsToShow({ plan, record, naming }).map((field) => (
          <div key={field.id} className="min-w-0 *:inline">
            <dt className="text-muted">{localize(field.title, locale)}: </dt>
            <dd>
              <FieldValue
                field={field}
                value={record.values[field.identifier]}
                locale={locale}
                terms={termsIn(plan, field)}
                length={VALUE_LENGTH}
              />
            </dd>
          </div>
        ))}
      </dl>
    </li>
  );
}

/** One dataset's number of hits and its best records, with a link to all of them. */
export async function HitGroup({ group }: { group: SearchGroup }): Promise<ReactNode> {
  const [t, locale, naming] = await Promise.all([
    getTranslations(),
    getLocale(),
    namingField(group.plan.view),
  ]);
  const { plan, records, total, totalIsExact } = group;
  const { dataset } = plan.view;
  const title = localize(dataset.title, locale);
  const table = tablePath(dataset, group.query);
  return (
    <section aria-label={title} className="rounded-lg border bg-surface">
      <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1 rounded-t-lg bg-sunken px-4 py-3 sm:px-5">
        <h3 className="min-w-0 font-semibold">
          <Link href={table} className="hover:underline">
            {title}
          </Link>
        </h3>
        <DatasetBadges dataset={dataset} />
        <p className="ml-auto text-sm text-muted">
          {t(totalIsExact ? "dataset.table.total" : "dataset.table.moreThan", { total })}
        </p>
      </div>
      <ul className="divide-y border-y">
        {records.map((record) => (
          <Hit key={record.id} plan={plan} record={record} naming={naming} />
        ))}
      </ul>
      <Link
        href={table}
        className="link-quiet flex items-center gap-1.5 px-4 py-3 text-sm font-medium sm:px-5"
      >
        {totalIsExact ? t("search.all", { total }) : t("search.allOfMany")}
        <ArrowRight className="size-4 shrink-0" />
      </Link>
    </section>
  );
}
