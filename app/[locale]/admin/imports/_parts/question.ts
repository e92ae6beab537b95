import type { Translator } from "@/app/_actions/action";
import type { Problem } from "@/lib/base/errors/refusal";
import { CONVENTIONS } from "@/lib/base/i18n/conventions";
import type { Locale } from "@/lib/base/i18n/texts";
import { DATE_ORDERS, DECIMAL_MARKS, parseValue } from "@/lib/model/values/parse";

/**
 * A question about an ambiguous decimal mark or date order. Each answer shows how it would read the
 * example value.
 */
export interface Question {
  setting: "decimal" | "dateOrder";
  text: string;
  place: string;
  answers: { value: string; label: string }[];
}

function dateAnswers(example: string, locale: Locale, t: Translator): Question["answers"] {
  const long = new Intl.DateTimeFormat(CONVENTIONS[locale].regional, {
    dateStyle: "long",
    timeZone: "UTC",
  });
  return DATE_ORDERS.flatMap((dateOrder) => {
    const parsed = parseValue("datetime", example, { dateOrder, strict: true });
    if ("problem" in parsed || !parsed.value) return [];
    const date = long.format(new Date(parsed.value.slice(0, 10)));
    const order = t(`import.reading.orders.${dateOrder}`);
    return { value: dateOrder, label: t("import.question.date", { date, order }) };
  });
}

function numberAnswers(example: string, t: Translator): Question["answers"] {
  return DECIMAL_MARKS.flatMap((decimal) => {
    const parsed = parseValue("decimal", example, { decimal, strict: true });
    if ("problem" in parsed) return [];
    const kind = example.includes(decimal) ? "decimals" : "thousands";
    const number = String(Math.round(Number(parsed.value)));
    return { value: decimal, label: t(`import.question.${kind}`, { number }) };
  });
}

export function questionOf(
  { code, params = {} }: Problem,
  locale: Locale,
  t: Translator,
): Question {
  const [value, columns] = [String(params.value), String(params.columns)];
  const where = { columns, count: Number(params.count), line: String(params.line) };
  const place = t("import.question.place", where);
  const setting = code === "decimal_doubt" ? "decimal" : "dateOrder";
  const answers = setting === "decimal" ? numberAnswers(value, t) : dateAnswers(value, locale, t);
  return { setting, text: t(`import.question.${setting}`, { value }), place, answers };
}
