// Heuristics that tell a header's rows from the titles above them and the records below them.

import { isIdentifier, suggestIdentifier } from "@/lib/model/text/identifier";
import { kindOfCell, tidyName } from "../cells";
import { filledCount, hasValue, quotable, type Row } from "../grid";
import { isUsualName, resembles } from "./names";
import { compareWithShape, countsUp, type Shape } from "./shape";

const namesIn = ({ cells }: Row): string[] => cells.filter(hasValue).map(tidyName);
export const quoted = (row: Row): string => quotable(namesIn(row).join(", "));
export const allIdentifiers = (row: Row): boolean => namesIn(row).every(isIdentifier);

/** Official forms number their columns below the names: `a, b, 1, 2, 3`. */
export function numbersColumns(row: Row): boolean {
  return /^(1|a( [b-h])*)( \d\d?)+$/i.test(namesIn(row).join(" ")) && countsUp(row);
}

/** Database consoles draw a line below the names. */
export const isRule = (row: Row): boolean => /^[-=:+ ]{3,}$/.test(namesIn(row).join(" "));
const isComment = ({ cells }: Row): boolean => /^#\s.*[\s:]/.test(cells[0] ?? "");

function namesColumns(row: Row, shape: Shape): boolean {
  const { values, names, years } = compareWithShape(row, shape);
  return values === 0 && names + years > 0;
}

/** Whether `lower` fills gaps that `upper` leaves, as under a name that spans several columns. */
function completes(upper: Row, lower: Row): boolean {
  const first = upper.cells.findIndex(hasValue);
  return lower.cells.some((cell, at) => at > first && hasValue(cell) && !hasValue(upper.cells[at]));
}

function spellsOut(titles: Row, identifiers: Row): boolean {
  const same = identifiers.cells.filter(
    (cell, at) => tidyName(cell) === suggestIdentifier(titles.cells[at] ?? ""),
  );
  return same.length > 1 && same.length * 2 >= filledCount(identifiers);
}

/** Whether the row below a header is still header: surely, probably, or not. */
export function continues(upper: Row, row: Row, shape: Shape): "surely" | "probably" | undefined {
  const { values, names, years } = compareWithShape(row, shape);
  const wordy = shape.columns.some(({ onlyWords }) => onlyWords);
  if (isRule(row)) return "surely";
  if (numbersColumns(row) && wordy && shape.block.length > 3) return "probably";
  if (values > 0 || quoted(row) === quoted(upper)) return undefined;
  const [titles, identifiers] = allIdentifiers(row) ? [upper, row] : [row, upper];
  const paired = allIdentifiers(identifiers) && !allIdentifiers(titles) && filledCount(row) > 1;
  if (paired && spellsOut(titles, identifiers)) return "surely";
  const leavesOut = shape.columns.some(
    ({ alwaysFilled }, at) => alwaysFilled && hasValue(upper.cells[at]) && !hasValue(row.cells[at]),
  );
  const named = names + (countsUp(row) || years > 1 ? years : 0);
  const signs = [named > 0, leavesOut, row.cells.some(isUsualName)].filter(Boolean).length;
  if (signs > 0 && completes(upper, row)) return signs > 1 ? "surely" : "probably";
  const template = paired && identifiers === row && quoted(row).includes("_");
  const telling = row.cells.filter((cell) => kindOfCell(cell) !== "empty");
  const units = names === telling.length && shape.filled > 2;
  const distinct = new Set(namesIn(row)).size === filledCount(row);
  const several = names > 1 && (distinct || leavesOut);
  return several || (names > 0 && (template || units)) ? "probably" : undefined;
}

/**
 * The index of the header in a table of one or two columns. A title there is as wide as the header,
 * so only usual column names tell them apart.
 */
function belowTitles(rows: Row[], at: number, shape: Shape): number {
  const top = rows.slice(at, Math.min(at + 4, rows.length - 1));
  const named = top.findIndex(({ cells }) => cells.some(isUsualName));
  const row = top[named];
  if (!row || filledCount(row) < shape.columns.length) return at;
  if (top.slice(0, named + 1).some((each) => compareWithShape(each, shape).values > 0)) return at;
  const [above, whole] = [top[named - 1], namesIn(row).every(isUsualName)];
  if (above && filledCount(above) > 1 && allIdentifiers(row)) return at;
  return whole || namesColumns(row, shape) ? at + named : at;
}

/**
 * The index of the first row that is as wide as the table. Rows above it are titles, or pairs such
 * as `Year: 2024`.
 */
export function firstWide(rows: Row[], shape: Shape, adjacent: (upper?: Row) => boolean): number {
  const isWide = (row: Row) =>
    filledCount(row) > Math.max(shape.filled / 2, Math.min(1, shape.columns.length - 1)) &&
    !isComment(row);
  let at = Math.max(0, rows.findIndex(isWide));
  const own = rows.findIndex((row) => shape.block.includes(row) && isWide(row));
  const preamble = rows.slice(at, own).every((row) => filledCount(row) <= 2);
  if (own > at && preamble && rows[own] && namesColumns(rows[own], shape)) at = own;
  const fuller = rows.slice(at, at + 8).findIndex((row) => filledCount(row) > 2);
  const candidate = rows[at + fuller];
  const complete = candidate && shape.columns.every((_, at) => hasValue(candidate.cells[at]));
  if (fuller < 0) return belowTitles(rows, at, shape);
  if (fuller === 0 || !complete) return at;
  // If the table has only words, types cannot show the header. The row above is then a title if an
  // empty line follows it or it has too few cells.
  const above = rows[at + fuller - 1];
  const apart = !adjacent(above) || (above?.cells.length ?? 0) < shape.columns.length;
  const wordsOnly = shape.columns.every(({ kinds }) => kinds.size === 0);
  const overWords = wordsOnly && apart && rows.length > at + fuller + 2;
  return overWords || namesColumns(candidate, shape) ? at + fuller : at;
}

export function isRecord(row: Row, below: Row[], shape: Shape): boolean {
  const { values, names, years } = compareWithShape(row, shape);
  if (values > 0) return names + years <= values && !(countsUp(row) && startsWithWord(row));
  if (names + years > 0) return false;
  if (resembles(row, below)) return true;
  const others = below.filter((other) => quoted(other) !== quoted(row));
  return row.cells.some(
    (cell, at) => hasValue(cell) && others.filter(({ cells }) => cells[at] === cell).length > 1,
  );
}

const startsWithWord = ({ cells }: Row): boolean => kindOfCell(cells[0]) === "word";

/**
 * Whether `upper` names groups of the columns in `row`: the names in `row` repeat or have gaps
 * without it.
 */
export function groups(upper: Row | undefined, row: Row, shape: Shape): upper is Row {
  if (!upper || isComment(upper) || compareWithShape(upper, shape).values > 0) return false;
  if (!upper.cells.slice(1).some(hasValue)) return false;
  const names = namesIn(row);
  const unnamed = upper.cells.some((cell, at) => hasValue(cell) && !hasValue(row.cells[at]));
  return new Set(names).size < names.length || unnamed;
}
