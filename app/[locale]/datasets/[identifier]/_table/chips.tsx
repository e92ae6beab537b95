import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Chip } from "@/app/_ui/chip";
import { Link } from "@/app/_ui/link";
import { type Locale, localize } from "@/lib/i18n/texts";
import type { CheckedCondition } from "@/lib/query/conditions";
import type { RecordQuery } from "@/lib/query/record-query";
import type { Listing } from "@/lib/records/list";
import { formatValue } from "@/lib/values/format";
import { shortened } from "@/lib/values/format-excerpt";
import { isTemporal, isText } from "@/lib/values/types";
import { takesCount, wordingOf } from "../search/choices";
import { changedPath } from "./addresses";

const VALUE_LENGTH = 60;

/** As the table would show it, unless the format would round it into another condition. */
function shownValue({ field, value, valueType: type }: CheckedCondition, locale: Locale): string {
  if (isText(type) || /\.\d{3}/.test(value) || field.format === "bytes") return value;
  const format = isTemporal(type) ? "date" : field.format;
  return formatValue(value, { ...field, type, format }, locale);
}

function InWords({ condition }: { condition: CheckedCondition }): ReactNode {
  const t = useTranslations("search");
  const locale = useLocale();
  const { field, operator, value } = condition;
  const title = localize(field.title, locale);
  if (operator === "set") {
    return `${title} ${t(`advanced.operators.${value === "true" ? "set" : "unset"}`)}`;
  }
  if (takesCount(operator)) {
    return `${title} ${t("within", { unit: operator, count: Number(value) })}`;
  }
  return (
    <>
      {title} {t(`advanced.operators.${wordingOf(operator, field.type)}`)}{" "}
      <b className="font-semibold">{shortened(shownValue(condition, locale), VALUE_LENGTH)}</b>
    </>
  );
}

/** The search and its conditions in plain words. Following one removes it. */
export function Chips({
  listing,
  pathOf = (change) => changedPath(listing, change),
}: {
  listing: Pick<Listing, "plan" | "query">;
  /** The address with that change, on a tab other than the table. */
  pathOf?: (change: Partial<RecordQuery>) => string;
}): ReactNode {
  const t = useTranslations("search");
  const { plan, query } = listing;
  const count = plan.conditions.length + Number(query.q !== "");
  if (count === 0) return null;
  const isAlternative = ({ field, operator }: CheckedCondition, at: number) =>
    operator === "eq" &&
    plan.conditions.slice(0, at).some((other) => other.field === field && other.operator === "eq");
  return (
    <ul aria-label={t("active")} className="mb-3 flex flex-wrap items-center gap-2 *:min-w-0">
      {query.q && (
        <li>
          <Chip removeHref={pathOf({ q: "" })}>
            {t("searchedFor")} <b className="font-semibold">{shortened(query.q, VALUE_LENGTH)}</b>
          </Chip>
        </li>
      )}
      {plan.conditions.map((condition, at) => (
        <li key={at}>
          <Chip removeHref={pathOf({ conditions: query.conditions.toSpliced(at, 1) })}>
            {isAlternative(condition, at) && `${t("or")} `}
            <InWords condition={condition} />
          </Chip>
        </li>
      ))}
      {count > 1 && (
        <li>
          <Link
            href={pathOf({ q: "", conditions: [] })}
            scroll={false}
            className="link block px-1 py-1 text-sm"
          >
            {t("removeAll")}
          </Link>
        </li>
      )}
    </ul>
  );
}
