import { CENTURY_PIVOT } from "../../notation/parse-date";
import type { DateOrder, DecimalMark } from "../parse";
import { type Doubt, doubtAbout } from "./doubt";
import type { FileSpelling } from "./spelling";
import type { ColumnSurvey } from "./survey";
import { mixedUnits } from "./units";

/** How a column's numbers and dates are read. An import and a change of type both use it. */
export interface ColumnReading {
  decimal: DecimalMark;
  dateOrder: DateOrder;
  /** The warnings that apply if the column is stored as numbers, and if as dates. */
  doubts: Record<"number" | "date", Doubt[]>;
}

export function readColumn(survey: ColumnSurvey, spelling: FileSpelling): ColumnReading {
  const mark = spelling.markOf(survey);
  const order = spelling.orderOf(survey);
  const emptied = doubtAbout("placeholder_emptied", survey.placeholders);
  const years = { from: 1900 + CENTURY_PIVOT, to: 1999 + CENTURY_PIVOT };
  return {
    decimal: mark.chosen,
    dateOrder: order.chosen,
    doubts: {
      number: [
        ...(mark.doubt ? [mark.doubt] : []),
        ...doubtAbout("zeros_dropped", survey.codes),
        ...doubtAbout("number_rounded", survey.rounded),
        ...mixedUnits(survey),
        ...emptied,
      ],
      date: [
        ...(order.doubt ? [order.doubt] : []),
        ...doubtAbout("short_years", survey.shortYears, years),
        ...doubtAbout("moved_to_utc", survey.offsets),
        ...emptied,
      ],
    },
  };
}
