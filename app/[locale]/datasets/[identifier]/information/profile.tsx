import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/app/_ui/link";
import type { ReferenceEnd } from "@/lib/dictionary/reading/references";
import { fieldType } from "@/lib/model/field-types";
import { formatValue } from "@/lib/model/values/format";
import type { FieldProfile } from "@/lib/profiles/read";
import { shortened } from "@/lib/query/excerpt";
import type { Operator } from "@/lib/query/operators";
import { ALL_RECORDS } from "@/lib/query/record-query";
import { tablePath } from "@/lib/site/paths";

type Profiled = ReferenceEnd & { profile: FieldProfile };

const VALUE_LENGTH = 80;
const RANGE_LENGTH = 30;

/**
 * The path of the table filtered by one condition, or undefined if the actor may not search this
 * field.
 */
function pathOf(
  { view, field }: ReferenceEnd,
  operator: Operator,
  value: string,
): string | undefined {
  if (!view.searchableFields.includes(field)) return undefined;
  return tablePath(view.dataset, {
    ...ALL_RECORDS,
    conditions: [{ field: field.identifier, operator, value }],
  });
}

/** Shows how many records have a value, and links to those that have none. */
export function Completeness(props: Profiled): ReactNode {
  const t = useTranslations("profile");
  const { records, filled, distinct } = props.profile;
  // Rounds so that 100% appears only when all records have a value, and 0% only when none has.
  const share = filled > 0 ? Math.max(0.001, Math.floor((1000 * filled) / records) / 1000) : 0;
  const empty = t("empty", { count: records - filled });
  const path = pathOf(props, "set", "false");
  return (
    <div className="text-[0.8125rem]/5">
      <p className="font-medium">{t("filled", { share })}</p>
      <div className="my-1 h-1.5 sm:max-w-40 overflow-hidden rounded-full bg-line">
        <div className="h-full bg-accent" style={{ width: `${(100 * share).toFixed(1)}%` }} />
      </div>
      {filled < records && (
        <p className="text-muted">
          {path ? (
            <Link href={path} rel="nofollow" className="link inline-block py-0.5">
              {empty}
            </Link>
          ) : (
            empty
          )}
        </p>
      )}
      {filled > 0 && <p className="text-muted">{t("distinct", { count: distinct })}</p>}
    </div>
  );
}

function Histogram({ field, profile: { histogram } }: Profiled): ReactNode {
  const t = useTranslations("profile");
  const locale = useLocale();
  const bins = histogram?.bins ?? [];
  const most = Math.max(...bins.map(({ count }) => count));
  const write = (value: string) => formatValue(value, field, locale);
  const describe = ({ from, count }: (typeof bins)[number], at: number) => {
    const next = bins[at + 1];
    return next
      ? t("bin", { from: write(from), to: write(next.from), count })
      : t("lastBin", { from: write(from), count });
  };
  const tallest = bins.map(describe)[bins.findIndex(({ count }) => count === most)] ?? "";
  return (
    <div
      role="img"
      aria-label={t("histogram", { tallest })}
      className="flex h-12 gap-px border-b border-line-strong"
    >
      {bins.map((bin, at) => (
        <div
          key={bin.from}
          title={describe(bin, at)}
          className="flex flex-1 items-end hover:bg-accent-soft"
        >
          {bin.count > 0 && (
            <div
              className="min-h-px w-full rounded-t-xs bg-accent/80"
              style={{ height: `${((100 * bin.count) / most).toFixed(1)}%` }}
            />
          )}
        </div>
      ))}
    </div>
  );
}

function CommonValues(props: Profiled): ReactNode {
  const t = useTranslations("profile");
  const format = useFormatter();
  const locale = useLocale();
  const { common, filled, distinct } = props.profile;
  const write = (value: string) => shortened(formatValue(value, props.field, locale), VALUE_LENGTH);
  if (distinct === filled && distinct > common.length) {
    return (
      <p className="line-clamp-2 text-muted wrap-anywhere">
        {t("unique", { example: write(common[0]?.value ?? "") })}
      </p>
    );
  }
  return (
    <>
      <p aria-hidden="true" className="mb-0.5 px-1.5 text-xs text-muted">
        {t("common")}
      </p>
      <ul aria-label={t("common")}>
        {common.map(({ value, count, cut }, at) => {
          const path = cut ? undefined : pathOf(props, "eq", value);
          const classNames = "relative isolate mb-px flex gap-3 px-1.5 py-0.5";
          const row = (
            <>
              <span
                style={{ width: `${((100 * count) / (common[0]?.count ?? count)).toFixed(1)}%` }}
                className="absolute inset-y-0 left-0 -z-10 min-w-0.5 rounded-xs bg-accent/15"
              />
              <span title={write(value)} className="flex-1 truncate">
                {write(value)}
              </span>{" "}
              <span className="text-muted tabular-nums">{format.number(count)}</span>
            </>
          );
          return (
            <li key={at}>
              {path ? (
                <Link href={path} rel="nofollow" className={`${classNames} hover:text-accent`}>
                  {row}
                </Link>
              ) : (
                <div className={classNames}>{row}</div>
              )}
            </li>
          );
        })}
      </ul>
    </>
  );
}

/** A histogram or the most common values, and the range of numbers and dates. */
export function Values(props: Profiled): ReactNode {
  const t = useTranslations("profile");
  const locale = useLocale();
  const { histogram, range, filled, distinct } = props.profile;
  if (filled === 0 || !fieldType(props.field.type).canGroup) return null;
  const [least, greatest] = (range ?? []).map((end) =>
    shortened(formatValue(end, props.field, locale), RANGE_LENGTH),
  );
  return (
    <div className="min-w-0 text-[0.8125rem]/5">
      {histogram ? <Histogram {...props} /> : <CommonValues {...props} />}
      {range && distinct > 1 && (
        <p className="mt-1 flex flex-wrap justify-between gap-x-3 text-muted tabular-nums">
          <span>{t("least", { value: String(least) })}</span>{" "}
          <span>{t("greatest", { value: String(greatest) })}</span>
        </p>
      )}
      {histogram?.logarithmic && (
        <p className="text-center text-xs text-muted">{t("logarithmic")}</p>
      )}
    </div>
  );
}
