import type { Locale } from "@/lib/base/i18n/texts";
import type { Field } from "@/lib/model/dataset";
import { formatValue } from "@/lib/model/values/format";
import type { Grouping, Measure } from "@/lib/query/aggregation";

const QUANTITIES = ["number", "currency", "percentage", "bytes"];
/**
 * Figures with more decimal places are rounded, since those are mostly a spreadsheet's noise as in
 * 0.30000000000000004.
 */
const MOST_PLACES = 4;

/** `Intl` keeps every digit of a number that it is given as text. */
function writeExactly(figure: string, locale: Locale, options: Intl.NumberFormatOptions): string {
  return new Intl.NumberFormat(locale, options).format(figure as Intl.StringNumericLiteral);
}

/**
 * Writes a figure in its field's format, or else with its digits grouped. An average or a long
 * fraction is rounded.
 */
export function writeFigure(figure: string, { kind, field }: Measure, locale: Locale): string {
  if (field && QUANTITIES.includes(field.format)) return formatValue(figure, field, locale);
  if (!Number.isFinite(Number(figure))) return figure;
  const places = figure.split(".")[1]?.length ?? 0;
  if (kind === "average" || places > MOST_PLACES) {
    const isSmall = Number(figure) !== 0 && Math.abs(Number(figure)) < 0.1;
    return writeExactly(
      figure,
      locale,
      isSmall
        ? { maximumSignificantDigits: 3 }
        : { minimumFractionDigits: 2, maximumFractionDigits: 2 },
    );
  }
  return writeExactly(figure, locale, {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
}

/** Short enough for an axis: `1.5M €`. */
export function writeBriefly(number: number, field: Field | undefined, locale: Locale): string {
  const size = Math.abs(number);
  if (field?.format === "bytes" && size >= 1 && size < 1e18)
    return formatValue(number.toFixed(), field, locale);
  const text = new Intl.NumberFormat(locale, {
    style: field?.format === "percentage" ? "percent" : "decimal",
    notation: size >= 1e15 ? "scientific" : size >= 1e4 ? "compact" : "standard",
    maximumSignificantDigits: size >= 1e3 && size < 1e4 ? 4 : 3,
  }).format(number);
  return field?.format === "currency"
    ? `${text}\u00a0${field.formatArgument.trim()}`.trimEnd()
    : text;
}

export function writeMonth(period: string, locale: Locale, length: "long" | "short"): string {
  const [year, month] = period.split("-").map(Number);
  const name = new Intl.DateTimeFormat(locale, { month: length, timeZone: "UTC" });
  return `${name.format(Date.UTC(2000, Number(month) - 1))} ${year}`;
}

export function writeGroup(value: string, { field, period }: Grouping, locale: Locale): string {
  if (period === "month") return writeMonth(value, locale, "long");
  return period ? String(Number(value)) : formatValue(value, field, locale);
}
