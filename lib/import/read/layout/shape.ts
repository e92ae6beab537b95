import { type CellKind, isYear, kindOfCell } from "../cells";
import { filledCount, hasValue, type Row } from "../grid";

interface ColumnShape {
  /** The kinds of its numbers or dates. None, in a column of words. */
  kinds: Set<CellKind>;
  /** The column has words, and not a single number or date. */
  onlyWords: boolean;
  years: boolean;
  alwaysFilled: boolean;
}

/**
 * What a file's typical record looks like. Headers, totals and notes are recognised by differing
 * from it.
 */
export interface Shape {
  columns: ColumnShape[];
  /** How many cells a record typically fills. */
  filled: number;
  /** The block of consecutive non-empty rows from which the shape was taken. */
  block: Row[];
}

const LONG_BLOCK = 8;
const ROWS_LOOKED_AT = 200;

function mainBlock(sample: Row[]): Row[] {
  const blocks: Row[][] = [[]];
  for (const row of sample) {
    if (filledCount(row) > 0) blocks.at(-1)?.push(row);
    else blocks.push([]);
  }
  const size = (rows: Row[]) => rows.reduce((sum, row) => sum + filledCount(row), 0);
  const isTable = (rows: Row[]) => rows.length >= LONG_BLOCK && size(rows) > rows.length * 1.5;
  const largest = blocks.reduce((best, block) => (size(block) > size(best) ? block : best));
  // A long list of names and values may still be only the preamble of a much wider table.
  const main = blocks.find((block) => isTable(block) && size(block) * 20 > size(largest));
  return main ?? (largest.length >= 3 ? largest : blocks.flat());
}

export function shapeOf(sample: Row[]): Shape {
  const block = mainBlock(sample);
  const skipped = Math.min(LONG_BLOCK, Math.floor(block.length / 2));
  const rows = block.slice(skipped, skipped + ROWS_LOOKED_AT);
  const width = Math.max(0, ...rows.map(({ cells }) => cells.findLastIndex(hasValue) + 1));
  const columns = Array.from({ length: width }, (_, at): ColumnShape => {
    const cells = rows.map((row) => row.cells[at]).filter(hasValue);
    const kinds = cells.map(kindOfCell).filter((kind) => kind !== "empty");
    const typed = kinds.filter((kind) => kind !== "word");
    return {
      kinds: new Set(typed.length >= kinds.length * 0.6 ? typed : []),
      onlyWords: kinds.length > 0 && typed.length === 0,
      years: cells.some(isYear) && cells.filter(isYear).length >= cells.length / 5,
      alwaysFilled: cells.length >= rows.length * 0.9,
    };
  });
  const counts = rows.map(filledCount).sort((a, b) => a - b);
  return { columns, filled: counts[Math.floor(counts.length / 2)] ?? 0, block };
}

/**
 * Looks at a row's cells in the columns of numbers and dates. Counts those that fit their column
 * (`values`), years that may be headings (`years`), and all others (`names`).
 */
export function compareWithShape({ cells }: Row, { columns }: Shape) {
  const found = { values: 0, names: 0, years: 0 };
  columns.forEach(({ kinds, years }, at) => {
    const kind = kindOfCell(cells[at]);
    if (kinds.size === 0 || kind === "empty") return;
    if (isYear(cells[at]) && !years) found.years++;
    else if (kinds.has(kind) || (kind === "number" && kinds.has("amount"))) found.values++;
    else found.names++;
  });
  return found;
}

/** Whether the numbers of a row go up by one, as in `Town, 1, 2, 3`. */
export function countsUp({ cells }: Row): boolean {
  const numbers = cells.filter((cell) => kindOfCell(cell) === "number").map(Number);
  const least = numbers.every((number) => isYear(String(number))) ? 2 : 3;
  return numbers.length >= least && numbers.every((n, at) => n === (numbers[0] ?? 0) + at);
}
