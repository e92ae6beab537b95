import { createTranslator } from "use-intl/core";
import { MESSAGES } from "@/lib/base/i18n/messages";
import { type Locale, localize } from "@/lib/base/i18n/texts";
import { fieldType } from "@/lib/model/field-types";
import { echoValue } from "@/lib/model/values/format-echo";
import type { CheckedCondition } from "@/lib/query/conditions";
import { shortened } from "@/lib/query/excerpt";
import type { Plan } from "@/lib/query/plan";
import type { RecordQuery } from "@/lib/query/record-query";
import { takesCount, withLineMarks, wordingOf } from "../search/choices";

export const VALUE_LENGTH = 60;

/**
 * Makes line breaks and leading, trailing or repeated spaces visible. HTML would hide them,
 * although they are part of the value.
 */
function withVisibleSpaces(text: string): string {
  return withLineMarks(text).replace(/^\s+|\s{2,}|\s$/g, (spaces) => "␣".repeat(spaces.length));
}

function conditionValueText(
  { field, value, valueType: type }: CheckedCondition,
  locale: Locale,
): string {
  if (fieldType(type).isFreeText) return withVisibleSpaces(value);
  return echoValue(value, fieldType(type).isChronological ? { ...field, type } : field, locale);
}

/**
 * A condition in words: the field with its operator, and then the value unless those words already
 * include it.
 */
export function conditionWords(condition: CheckedCondition, locale: Locale): [string, string?] {
  const t = createTranslator({ locale, messages: MESSAGES[locale].search });
  const { field, operator, value } = condition;
  const title = localize(field.title, locale);
  if (operator === "set") {
    return [`${title} ${t(`advanced.operators.${value === "true" ? "set" : "unset"}`)}`];
  }
  if (takesCount(operator)) {
    return [`${title} ${t("within", { unit: operator, count: Number(value) })}`];
  }
  return [
    `${title} ${t(`advanced.operators.${wordingOf(operator, field.type)}`)}`,
    shortened(conditionValueText(condition, locale), VALUE_LENGTH),
  ];
}

/** Whether a condition repeats `eq` on a field. Such conditions are joined by "or". */
export function isAlternative({ conditions }: Plan, at: number): boolean {
  const { field, operator } = conditions[at] ?? {};
  const isEarlierEq = (other: CheckedCondition) => other.field === field && other.operator === "eq";
  return operator === "eq" && conditions.slice(0, at).some(isEarlierEq);
}

/** A whole search in one line, for a title or a list. Empty when it asks for nothing. */
export function searchInWords(
  { plan, query }: { plan: Plan; query: RecordQuery },
  locale: Locale,
): string {
  const { search, frame, records } = MESSAGES[locale];
  const conditions = plan.conditions.map((condition, at) =>
    [isAlternative(plan, at) ? search.or : "", ...conditionWords(condition, locale)]
      .join(" ")
      .trim(),
  );
  return [
    ...(query.q ? [shortened(query.q, 2 * VALUE_LENGTH)] : []),
    ...conditions,
    ...query.statuses.map((status) => frame.ui.status[status]),
    ...query.qualities.map((quality) => records.qualities[quality]),
  ].join(" · ");
}
