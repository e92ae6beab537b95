// Detects a CSV file's delimiter by splitting its first rows with each candidate and scoring the
// results.

import { isRefusal } from "@/lib/base/errors/refusal";
import { readNumber } from "@/lib/model/notation/parse-number";
import { kindOfCell } from "../cells";
import { filledCount, hasValue } from "../grid";
import { type Warning, warning } from "../settings";
import { RowParser } from "./csv-rows";

/** A tie goes to the earlier one, so those that are rarest in ordinary text come first. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_TRIED = 300;

function split(text: string, delimiter: string, whole: boolean): string[][] {
  const parser = new RowParser(delimiter);
  const rows = [];
  try {
    // Line by line, so that the rows above a broken quote still count.
    for (const line of text.split(/(?<=[\r\n])/, 4 * ROWS_TRIED)) {
      if (rows.length < ROWS_TRIED) rows.push(...parser.feed(Buffer.from(line)));
    }
    rows.push(...parser.flush());
    if (whole || rows.length === 0) rows.push(...parser.feed());
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  return rows.filter((row) => filledCount(row) > 0).map(({ cells }) => cells);
}

function shareOf<Item>(items: Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length);
}

export function commonest(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

function trial(text: string, delimiter: string, whole: boolean) {
  const rows = split(text, delimiter, whole);
  const divided = rows.filter((cells) => cells.length > 1);
  const width = commonest(divided.map(({ length }) => length));
  const cells = divided.slice(0, 50).flat().filter(hasValue);
  const present = divided.length / Math.max(1, rows.length);
  const even = shareOf(rows, ({ length }) => length === width);
  // With the wrong delimiter, cells are left with an unpaired quote or with the real delimiter
  // inside.
  const torn = shareOf(cells, (cell) => /^"|"$|\t|;|\|/.test(cell.trim()));
  const typed = shareOf(cells, (cell) => kindOfCell(cell) !== "word");
  const score = present && present + even / 2 - torn / 2 + typed / 1000;
  return { delimiter, rows, present, even, score };
}

/** Commas below a lone heading, as in `1,5` or `Smith, John`, may belong to the values. */
function isOneColumn(text: string, delimiter: string, rows: string[][], present: number): boolean {
  if (rows[0]?.length !== 1) return false;
  if (present < 0.5) return !rows.some((cells) => cells.length > 3);
  if (delimiter !== ",") return false;
  const lines = text.split(/[\r\n]+/, ROWS_TRIED).slice(1, -1);
  return lines.length > 0 && lines.every((line) => !/,(?! )/.test(line) || readNumber(line.trim()))
    ? rows.every(({ length }) => length <= 2) || lines.every((line) => !line.includes(", "))
    : false;
}

/** `text` is the start of the file, and `whole` says that it is all of the file. */
export function detectDelimiter(
  text: string,
  whole: boolean,
): { delimiter: string; warnings: Warning[] } {
  const trials = DELIMITERS.map((delimiter) => trial(text, delimiter, whole));
  const [best, second] = trials.toSorted((a, b) => b.score - a.score);
  if (!best?.present || !second) return { delimiter: ",", warnings: [] };
  const setting = "delimiter";
  const unused = trials.findLast(({ present }) => present === 0);
  if (unused && isOneColumn(text, best.delimiter, best.rows, best.present)) {
    const warnings = [warning("one_column", { other: nameOf(best.delimiter), setting })];
    return { delimiter: unused.delimiter, warnings };
  }
  const params = { delimiter: nameOf(best.delimiter), other: nameOf(second.delimiter) };
  const decimals = best.rows.every((cells) => /^-?[\d ]+,\d+$/.test(cells.join(best.delimiter)));
  const doubt = decimals || (second.even === 1 && best.score - second.score < 0.1);
  const warnings = doubt ? [warning("delimiter_doubt", { ...params, setting })] : [];
  return { delimiter: best.delimiter, warnings };
}

function nameOf(delimiter: string): string {
  return delimiter === "\t" ? "Tab" : delimiter;
}
