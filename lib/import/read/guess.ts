// Guesses a column's field type and format from a survey of its values.

import { doubtAbout } from "@/lib/model/values/column/doubt";
import { readColumn } from "@/lib/model/values/column/reading";
import type { ColumnSpelling, FileSpelling } from "@/lib/model/values/column/spelling";
import type { ColumnSurvey } from "@/lib/model/values/column/survey";
import { type ColumnUnits, mixedUnits, unitsOf } from "@/lib/model/values/column/units";
import type { DateOrder, DecimalMark } from "@/lib/model/values/parse";
import type { FieldType, Format } from "@/lib/model/values/types";
import { formatOfBareNumbers } from "./amounts";
import { namesDate } from "./layout/names";
import type { Warning } from "./settings";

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
  /** What a later file of the same publisher can learn from this one. */
  shown: ColumnSpelling;
  /** Its values read like the numbers of items in a list: `1.1`, `1.2`, `2.1`. */
  numbersItems: boolean;
  units: ColumnUnits;
  /**
   * The warnings that apply if the column is stored as a number, as a date, or as its guessed type.
   */
  warnings: Record<"number" | "date" | "guess", Warning[]>;
}

const typed = (type: FieldType, format: Format = "default", formatArgument = ""): Typing => ({
  type,
  format,
  formatArgument,
});

function asText({ text, filled }: ColumnSurvey): Typing {
  if (text.manyLines || text.longest > LONGEST_STRING) return typed("text");
  if (filled > 0 && text.links === filled) return typed("string", "url");
  return typed("string", filled > 0 && text.addresses === filled ? "email" : "default");
}

function asNumber(survey: ColumnSurvey, mark: DecimalMark, title: string): Typing | Warning[] {
  const fraction = survey.hasFraction[mark];
  if (survey.codes.count > 0 || (survey.tooLong && !fraction)) return [];
  const obstacles = [
    ...doubtAbout("decimal_mixed", survey.needsMark[mark === "." ? "," : "."], { mark }),
    ...mixedUnits(survey),
  ];
  if (obstacles.length > 0) return obstacles;
  const [unit] = survey.units.keys();
  if (unit === "%") return typed("decimal", "percentage");
  const { format, currency } = unit
    ? ({ format: "currency", currency: unit } as const)
    : formatOfBareNumbers(survey, mark, title);
  // Money is a decimal even where this file has only whole sums, since the next may have cents.
  return typed(fraction || currency ? "decimal" : "integer", format, currency);
}

/** The type that holds every value, or the reasons why the column is text after all. */
function typeOf(
  survey: ColumnSurvey,
  mark: DecimalMark,
  order: DateOrder,
  title: string,
): Typing | Warning[] {
  const { numbers, dates, words, flags } = survey;
  const values = survey.filled - survey.placeholders.count;
  if (values === 0 || survey.onlyText) return [];
  if (numbers.count === values) return asNumber(survey, mark, title);
  if (dates.count === values) {
    const misfits = doubtAbout("date_order_mixed", survey.notInOrder[order], { order });
    return misfits.length > 0 ? misfits : typed(survey.hasTime ? "datetime" : "date");
  }
  // A column of nothing but `NO` may well be about Norway.
  const both = flags.plain || (flags.true > 0 && flags.false > 0);
  if (flags.true + flags.false === survey.filled && both) return typed("boolean");
  if (numbers.count > values * 0.6 && survey.codes.count === 0) {
    return doubtAbout("stray_in_numbers", words.count > 0 ? words : dates);
  }
  const stray = words.count > 0 ? words : numbers;
  return dates.count >= values * 0.5 ? doubtAbout("stray_in_dates", stray) : [];
}

/**
 * Warns of dates that a spreadsheet saved as day numbers, such as 45000. Only the column's title
 * tells them from amounts or postcodes.
 */
function unformattedDates({ dayCounts, numbers }: ColumnSurvey, title: string): Warning[] {
  return dayCounts.count === numbers.count && namesDate(title)
    ? doubtAbout("day_counts", dayCounts)
    : [];
}

export function guessColumn(
  survey: ColumnSurvey,
  spelling: FileSpelling,
  title: string,
  usual?: ColumnSpelling,
): ColumnGuess {
  const { decimal, dateOrder, shown, doubts } = readColumn(survey, spelling, usual);
  const typing = typeOf(survey, decimal, dateOrder, title);
  const rounded = doubtAbout("number_rounded", survey.rounded);
  return {
    ...(Array.isArray(typing) ? asText(survey) : typing),
    decimal,
    dateOrder,
    shown,
    numbersItems: survey.itemNumbers.only && survey.itemNumbers.shortPart,
    units: unitsOf(survey),
    warnings: {
      ...doubts,
      guess: Array.isArray(typing) ? [...typing, ...rounded] : unformattedDates(survey, title),
    },
  };
}
