import type { Spelling } from "../parse";
import { readColumn } from "./reading";
import { FileSpelling } from "./spelling";
import type { ColumnSurvey } from "./survey";

/**
 * What `readColumn` knows for certain of a column that stands alone. Where an import would go on
 * with a default or a guess, this leaves the mark or the order open, so that it can be asked for.
 */
export function certainSpelling(survey: ColumnSurvey, given: Spelling): Spelling {
  const { decimal, dateOrder, doubts } = readColumn(survey, new FileSpelling([survey], given));
  const doubted = [...doubts.number, ...doubts.date].map(({ params }) => params.setting);
  const { needsMark, notInOrder, eitherOrder } = survey;
  const showsMark = needsMark["."].count + needsMark[","].count > 0;
  const showsOrder = notInOrder.dmy.count + notInOrder.mdy.count + eitherOrder.count > 0;
  return {
    decimal: given.decimal ?? (showsMark && !doubted.includes("decimal") ? decimal : undefined),
    dateOrder:
      given.dateOrder ?? (showsOrder && !doubted.includes("dateOrder") ? dateOrder : undefined),
  };
}
