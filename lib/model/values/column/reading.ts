import { CENTURY_PIVOT } from "../../notation/parse-date";
import type { DateOrder, DecimalMark } from "../parse";
import { type Doubt, doubtAbout } from "./doubt";
import type { Choice, ColumnSpelling, FileSpelling } from "./spelling";
import type { ColumnSurvey } from "./survey";
import { mixedUnits } from "./units";

/** How a column's numbers and dates are read. An import and a change of type both use it. */
export interface ColumnReading {
  decimal: DecimalMark;
  dateOrder: DateOrder;
  /** Those of the two that made a difference to some value, and were in no doubt. */
  shown: ColumnSpelling;
  /** The warnings that apply if the column is stored as numbers, and if as dates. */
  doubts: Record<"number" | "date", Doubt[]>;
}

function spellingShown(
  { needsMark, eitherMark, notInOrder, eitherOrder, separators }: ColumnSurvey,
  mark: Choice<DecimalMark>,
  order: Choice<DateOrder>,
): ColumnSpelling {
  const marked = needsMark[mark.chosen].count + eitherMark.count;
  const ordered = notInOrder[order.chosen === "dmy" ? "mdy" : "dmy"].count + eitherOrder.count;
  const [separator] = separators.size === 1 ? separators : [];
  return {
    ...(marked > 0 && !mark.doubt && { decimal: mark.chosen }),
    ...(ordered > 0 && !order.doubt && separator && { dates: { order: order.chosen, separator } }),
  };
}

export function readColumn(
  survey: ColumnSurvey,
  spelling: FileSpelling,
  usual?: ColumnSpelling,
): ColumnReading {
  const mark = spelling.markOf(survey, usual);
  const order = spelling.orderOf(survey, usual);
  const emptied = doubtAbout("placeholder_emptied", survey.placeholders);
  const years = { from: 1900 + CENTURY_PIVOT, to: 1999 + CENTURY_PIVOT };
  return {
    decimal: mark.chosen,
    dateOrder: order.chosen,
    shown: spellingShown(survey, mark, order),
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
