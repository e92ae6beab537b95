// Recognises a row of totals at the end of a table, by its label or because its numbers add up.

import { DECIMAL_MARKS, type DecimalMark, readNumber } from "@/lib/model/notation/parse-number";
import { kindOfCell } from "../cells";
import { filledCount, hasValue, type Row } from "../grid";

const LABEL =
  /^\s*(?:(?:grand |sub-? ?)?totals?|suma?|s ?p ?o ?l ?u|celk[oe]m|celkov[oý]|s[úo]u?[čc]et|medzis[úu][čc]et|úhrn(?:om)?|razem|ogółem|(?:mind)?összesen|(?:ins)?gesamt|(?:gesamt|zwischen)?summe|totale)(?![\p{L}\d])/iu;
const LABEL_LAST = /^.{0,30} (?:total|spolu|celk[oe]m):?\s*$/i;

function isTotalLabel(cell = ""): boolean {
  return cell.length <= 40 && (LABEL.test(cell) || LABEL_LAST.test(cell));
}

/**
 * Whether a row starts with a word for a sum and has no other words. So `Total S.A., Paris` is a
 * record.
 */
export function hasTotalLabel({ cells }: Row): boolean {
  const at = cells.findIndex(hasValue);
  if (!isTotalLabel(cells[at])) return false;
  return cells.slice(at + 1).every((cell) => !["word", "date"].includes(kindOfCell(cell)));
}

function amount(row: Row, at: number, mark: DecimalMark): number {
  const text = row.cells[at]?.trim() ?? "";
  return Number(row.units?.[at] === undefined ? (readNumber(text)?.[mark] ?? 0) : text);
}

/** Whether some number of the row is the sum of its column, give or take rounding. */
export function addsUp(row: Row, records: Row[], least = 0): boolean {
  return row.cells.some((_, at) =>
    DECIMAL_MARKS.some((mark) => {
      const total = amount(row, at, mark);
      if (Math.abs(total) <= least) return false;
      const sum = records.reduce((sofar, record) => sofar + amount(record, at, mark), 0);
      return Math.abs(sum - total) <= Math.abs(total) * 1e-6;
    }),
  );
}

/**
 * In a full row without a label, only a sum above this suggests a total. Smaller ones add up by
 * chance too often.
 */
const LEAST_TELLING_SUM = 50;

/**
 * Whether a last row without a clear label may be a total. `above` has the records before it, or is
 * empty if they were too many to add up.
 */
export function mayBeTotal(row: Row, above: Row[], usuallyFilled: number): boolean {
  const sparse = filledCount(row) < usuallyFilled;
  const labelled = row.cells.some((cell) => LABEL.test(cell) || isTotalLabel(cell));
  if (labelled && (sparse || (above.length > 1 && addsUp(row, above)))) return true;
  return above.length > 2 && addsUp(row, above, sparse ? 0 : LEAST_TELLING_SUM);
}
