import { DECIMAL_MARKS, type DecimalMark, readNumber } from "@/lib/values/parse-number";
import { kindOfCell } from "./cells";
import { hasValue, type Row } from "./grid";

const LABEL =
  /^\s*(?:(?:grand |sub-? ?)?totals?|sum|s ?p ?o ?l ?u|celk[oe]m|celkov[oý]|s[úo]u?[čc]et|medzis[úu][čc]et|úhrn(?:om)?|razem|ogółem|összesen|gesamt|summe|totale)(?![\p{L}\d])/iu;
const LABEL_LAST = /^.{0,30} (?:total|spolu|celk[oe]m):?\s*$/i;

/** Whether a row starts with a word for a sum and has no other words. `Total S.A., Paris` has. */
export function hasTotalLabel({ cells }: Row): boolean {
  const at = cells.findIndex(hasValue);
  const label = cells[at] ?? "";
  if (label.length > 40 || !(LABEL.test(label) || LABEL_LAST.test(label))) return false;
  return cells.slice(at + 1).every((cell) => !["word", "date"].includes(kindOfCell(cell)));
}

function amount(row: Row, at: number, mark: DecimalMark): number {
  const text = row.cells[at]?.trim() ?? "";
  return Number(row.units?.[at] === undefined ? (readNumber(text)?.[mark] ?? 0) : text);
}

/** Whether some number of the row is the sum of its column, give or take rounding. */
export function addsUp(row: Row, records: Row[]): boolean {
  return row.cells.some((_, at) =>
    DECIMAL_MARKS.some((mark) => {
      const total = amount(row, at, mark);
      if (total === 0) return false;
      const sum = records.reduce((sofar, record) => sofar + amount(record, at, mark), 0);
      return Math.abs(sum - total) <= Math.abs(total) * 1e-6;
    }),
  );
}
