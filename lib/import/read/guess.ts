import type { ErrorCode } from "@/lib/errors/refusal";
import type { DateOrder, DecimalMark } from "@/lib/values/parse";
import { CENTURY_PIVOT } from "@/lib/values/parse-date";
import type { FieldType, Format } from "@/lib/values/types";
import { namesDate } from "./names";
import { type Warning, warning } from "./settings";
import type { FileSpelling } from "./spelling";
import type { ColumnSurvey, Tally } from "./survey";

/** A longer value suggests paragraphs rather than a name. */
export const LONGEST_STRING = 500;

interface Typing {
  type: FieldType;
  format: Format;
  formatArgument: string;
}

export interface ColumnGuess extends Typing {
  decimal: DecimalMark;
  dateOrder: DateOrder;
  /** What to tell if the column is stored as a number, as a date, or as its guessed type. */
  warnings: Record<"number" | "date" | "guess", Warning[]>;
}

const typed = (type: FieldType, format: Format = "default", formatArgument = ""): Typing => ({
  type,
  format,
  formatArgument,
});

function about(code: ErrorCode, { count, first }: Tally, more: Warning["params"] = {}): Warning[] {
  return count > 0 ? [warning(code, { ...first, ...more })] : [];
}

function asText({ text, filled }: ColumnSurvey): Typing {
  if (text.manyLines || text.longest > LONGEST_STRING) return typed("text");
  if (filled > 0 && text.links === filled) return typed("string", "url");
  return typed("string", filled > 0 && text.addresses === filled ? "email" : "default");
}

const SYMBOLS: Record<string, string> = {
  EUR: "€",
  GBP: "£",
  SKK: "Sk",
  CZK: "Kč",
  PLN: "zł",
  HUF: "Ft",
};

/** Two currencies, or percentages among plain numbers, do not fit in one field. */
function mixedUnits({ units, numbers }: ColumnSurvey): Warning[] {
  const names = new Set([...units.keys()].map((unit) => SYMBOLS[unit.toUpperCase()] ?? unit));
  const mixed = names.size > 1 || (units.get("%") ?? numbers.count) < numbers.count;
  return mixed ? [warning("units_mixed", { units: [...units.keys()].join(", ") })] : [];
}

function asNumber(survey: ColumnSurvey, mark: DecimalMark): Typing | Warning[] {
  const fraction = survey.hasFraction[mark];
  if (survey.codes.count > 0 || (survey.tooLong && !fraction)) return [];
  const obstacles = [
    ...about("decimal_mixed", survey.needsMark[mark === "." ? "," : "."], { mark }),
    ...mixedUnits(survey),
  ];
  if (obstacles.length > 0) return obstacles;
  const [unit] = survey.units.keys();
  if (unit === "%") return typed("decimal", "percentage");
  return typed(fraction ? "decimal" : "integer", unit ? "currency" : "default", unit);
}

/** The type that holds every value, or the reasons why the column is text after all. */
function typeOf(survey: ColumnSurvey, mark: DecimalMark, order: DateOrder): Typing | Warning[] {
  const { numbers, dates, words, flags } = survey;
  const values = survey.filled - survey.placeholders.count;
  if (values === 0 || survey.onlyText) return [];
  if (numbers.count === values) return asNumber(survey, mark);
  if (dates.count === values) {
    const misfits = about("date_order_mixed", survey.notInOrder[order], { order });
    return misfits.length > 0 ? misfits : typed(survey.hasTime ? "datetime" : "date");
  }
  // A column of nothing but `NO` may well be about Norway.
  const both = flags.plain || (flags.true > 0 && flags.false > 0);
  if (flags.true + flags.false === survey.filled && both) return typed("boolean");
  if (numbers.count > values * 0.6 && survey.codes.count === 0) {
    return about("stray_in_numbers", words.count > 0 ? words : dates);
  }
  const stray = words.count > 0 ? words : numbers;
  return dates.count >= values * 0.5 ? about("stray_in_dates", stray) : [];
}

/** Only the title tells dates that lost their format from amounts or postcodes. */
function unformattedDates({ dayCounts, numbers }: ColumnSurvey, title: string): Warning[] {
  return dayCounts.count === numbers.count && namesDate(title)
    ? about("day_counts", dayCounts)
    : [];
}

export function guessColumn(
  survey: ColumnSurvey,
  spelling: FileSpelling,
  title: string,
): ColumnGuess {
  const mark = spelling.markOf(survey);
  const order = spelling.orderOf(survey);
  const typing = typeOf(survey, mark.chosen, order.chosen);
  const emptied = about("placeholder_emptied", survey.placeholders);
  const rounded = about("number_rounded", survey.rounded);
  const years = { from: 1900 + CENTURY_PIVOT, to: 1999 + CENTURY_PIVOT };
  return {
    ...(Array.isArray(typing) ? asText(survey) : typing),
    decimal: mark.chosen,
    dateOrder: order.chosen,
    warnings: {
      number: [
        ...(mark.doubt ? [mark.doubt] : []),
        ...about("zeros_dropped", survey.codes),
        ...rounded,
        ...mixedUnits(survey),
        ...emptied,
      ],
      date: [
        ...(order.doubt ? [order.doubt] : []),
        ...about("short_years", survey.shortYears, years),
        ...about("moved_to_utc", survey.offsets),
        ...emptied,
      ],
      guess: Array.isArray(typing) ? [...typing, ...rounded] : unformattedDates(survey, title),
    },
  };
}
