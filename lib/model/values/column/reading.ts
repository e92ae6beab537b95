import { CENTURY_PIVOT } from "../../notation/parse-date";
import type { DateOrder, DecimalMark } from "../parse";
import { about, type Doubt } from "./doubt";
import type { FileSpelling } from "./spelling";
import type { ColumnSurvey } from "./survey";
import { mixedUnits } from "./units";

/** The one way in which a column's values are read, by an import and by a change of type alike. */
export interface ColumnReading {
  decimal: DecimalMark;
  dateOrder: DateOrder;
  /** What to tell if the column is stored as a number, or as a date. */
  doubts: Record<"number" | "date", Doubt[]>;
}

export function readColumn(survey: ColumnSurvey, spelling: FileSpelling): ColumnReading {
  const mark = spelling.markOf(survey);
  const order = spelling.orderOf(survey);
  const emptied = about("placeholder_emptied", survey.placeholders);
  const years = { from: 1900 + CENTURY_PIVOT, to: 1999 + CENTURY_PIVOT };
  return {
    decimal: mark.chosen,
    dateOrder: order.chosen,
    doubts: {
      number: [
        ...(mark.doubt ? [mark.doubt] : []),
        ...about("zeros_dropped", survey.codes),
        ...about("number_rounded", survey.rounded),
        ...mixedUnits(survey),
        ...emptied,
      ],
      date: [
        ...(order.doubt ? [order.doubt] : []),
        ...about("short_years", survey.shortYears, years),
        ...about("moved_to_utc", survey.offsets),
        ...emptied,
      ],
    },
  };
}
