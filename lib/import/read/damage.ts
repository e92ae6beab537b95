// Signs that a file was damaged before it was uploaded. It is still read as it is, with a warning.

import { hasValue, quotable, type Row } from "./grid";
import { type Warning, warning } from "./settings";
import type { Table } from "./table";

/** A lost letter, or UTF-8 that was once opened as a Windows code page. */
const GARBLED = /\ufffd|[ÃÅĂĹ][\x80-\xa9\xad\xbd\xbeˇľ˝]/;

export function garbledLetters({ sample }: Table): Warning[] {
  for (const { line, cells } of sample) {
    const cell = cells.find((each) => GARBLED.test(each));
    if (cell) return [warning("letters_garbled", { line, value: quotable(cell) })];
  }
  return [];
}

/** A spreadsheet that expects another separator puts each whole line into one cell. */
export function linesInOneCell({ sample }: Table): Warning[] {
  const rows = sample.slice(0, 100).map(({ cells }) => cells.filter(hasValue));
  const lines = rows.flat();
  const other = [",", ";", "\t", "|"].find((mark) => lines.every((line) => line.includes(mark)));
  const found = other && lines.length > 1 && rows.every(({ length }) => length <= 1);
  return found ? [warning("lines_in_one_cell", { other: other.trim() || "Tab" })] : [];
}

/**
 * Whether two stray quotes have joined several rows into one value. That is valid CSV, but the
 * value then has exactly as many delimiters as the lost rows would.
 */
export function swallowsRows({ cells, breaks }: Row, { grid, download }: Table): boolean {
  const { delimiter } = grid.settings;
  if (!breaks || !delimiter || download || cells.length < 2) return false;
  const joined = cells.filter((cell) => /[\r\n]/.test(cell)).join("");
  const marks = joined
    .split(delimiter)
    .slice(1)
    .filter((after) => !after.startsWith(" "));
  return marks.length === breaks * (cells.length - 1);
}
