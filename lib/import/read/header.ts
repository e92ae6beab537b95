import { isIdentifier, suggestIdentifier } from "@/lib/dictionary/identifier";
import { kindOfCell, tidyName } from "./cells";
import { excerpt, filledCount, hasValue, type Row } from "./grid";
import { type ReadSettings, unreadable, type Warning, warning } from "./settings";
import { compare, countsUp, type Shape } from "./shape";

export interface Header {
  /** Rows that start on a later line are records. */
  lines: number;
  /** From the top: groups of columns, then their names. None, where the file has no header. */
  titles: Row[];
  identifiers?: Row | undefined;
  warnings: Warning[];
}

const setting = "headerLines";
const MOST_NAME_ROWS = 3;

const namesIn = ({ cells }: Row): string[] => cells.filter(hasValue).map(tidyName);
const quoted = (row: Row): string => excerpt(namesIn(row).join(", "));
const allIdentifiers = (row: Row): boolean => namesIn(row).every(isIdentifier);

/** Official forms number their columns below the names: `a, b, 1, 2, 3`. */
function numbersColumns(row: Row): boolean {
  return /^(1|a( [b-h])*)( \d\d?)+$/i.test(namesIn(row).join(" ")) && countsUp(row);
}

/** Database consoles draw a line below the names. */
const isRule = (row: Row): boolean => namesIn(row).every((name) => /^[-=:+]{3,}$/.test(name));
const isComment = ({ cells }: Row): boolean => /^#\s.*[\s:]/.test(cells[0] ?? "");

function namesColumns(row: Row, shape: Shape): boolean {
  const { values, names, years } = compare(row, shape);
  return values === 0 && names + years > 0;
}

/** A name that spans several columns, or stands over a repeated one, leaves the rest to `lower`. */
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
function continues(upper: Row, row: Row, shape: Shape): "surely" | "probably" | undefined {
  const { values, names, years } = compare(row, shape);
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
  if (completes(upper, row) && (named > 0 || leavesOut)) {
    return named > 0 && leavesOut ? "surely" : "probably";
  }
  const template = paired && identifiers === row && quoted(row).includes("_");
  const units = names === filledCount(row) && shape.filled > 2;
  const distinct = new Set(namesIn(row)).size === filledCount(row);
  const several = names > 1 && (distinct || leavesOut);
  return several || (names > 0 && (template || units)) ? "probably" : undefined;
}

/** The first row as wide as the table. Above it stand titles, and names with their values. */
function firstWide(rows: Row[], shape: Shape, adjacent: (upper?: Row) => boolean): number {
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
  if (fuller <= 0 || !complete) return at;
  // In a table of only words, a title stands apart or has too few cells to be its header.
  const above = rows[at + fuller - 1];
  const apart = !adjacent(above) || (above?.cells.length ?? 0) < shape.columns.length;
  const wordsOnly = shape.columns.every(({ kinds }) => kinds.size === 0);
  const overWords = wordsOnly && apart && rows.length > at + fuller + 2;
  return overWords || namesColumns(candidate, shape) ? at + fuller : at;
}

function isRecord(row: Row, below: Row[], shape: Shape): boolean {
  const { values, names, years } = compare(row, shape);
  if (values > 0) return names + years <= values && !(countsUp(row) && startsWithWord(row));
  if (names + years > 0) return false;
  const others = below.filter((other) => quoted(other) !== quoted(row));
  return row.cells.some(
    (cell, at) => hasValue(cell) && others.filter(({ cells }) => cells[at] === cell).length > 1,
  );
}

const startsWithWord = ({ cells }: Row): boolean => kindOfCell(cells[0]) === "word";

/** A row that groups columns has gaps, and the names below it need it to be told apart. */
function groups(upper: Row | undefined, row: Row, shape: Shape): upper is Row {
  if (!upper || isComment(upper) || compare(upper, shape).values > 0) return false;
  if (!upper.cells.slice(1).some(hasValue)) return false;
  const names = namesIn(row);
  const unnamed = upper.cells.some((cell, at) => hasValue(cell) && !hasValue(row.cells[at]));
  return new Set(names).size < names.length || unnamed;
}

function sortOut(rows: Row[]): Pick<Header, "titles" | "identifiers"> {
  const named = rows.filter((row, at) => at === 0 || !(numbersColumns(row) || isRule(row)));
  const widest = Math.max(...named.map(filledCount));
  const full = named.filter((row) => filledCount(row) === widest);
  const identifiers = full.length > 1 ? full.findLast(allIdentifiers) : undefined;
  return { titles: named.filter((row) => row !== identifiers), identifiers };
}

function detect(rows: Row[], shape: Shape, adjacent: (upper?: Row) => boolean): Header {
  let first = firstWide(rows, shape, adjacent);
  const [above, row] = [rows[first - 1], rows[first]];
  if (!row) throw unreadable("file_empty");
  if (isRecord(row, rows.slice(first + 1, first + 200), shape)) {
    const sparse = above && adjacent(above) && above.cells.slice(1).some(hasValue);
    if (!sparse || compare(above, shape).values > 0) {
      const start = rows.findIndex((other) => other === row || compare(other, shape).values > 0);
      const { line } = rows[start] ?? row;
      const warnings = [warning("header_missing", { line, setting })];
      return { lines: line - 1, titles: [], warnings };
    }
    first--;
  }
  const names = rows.slice(first, first + 1);
  const warnings: Warning[] = [];
  for (const next of rows.slice(first + 1, first + MOST_NAME_ROWS)) {
    const upper = names.at(-1) ?? row;
    const verdict = adjacent(upper) && next !== rows.at(-1) && continues(upper, next, shape);
    if (!verdict) break;
    if (verdict === "probably") {
      warnings.push(warning("header_doubt", { line: next.line, value: quoted(next), setting }));
    }
    names.push(next);
  }
  const last = names.at(-1) ?? row;
  const { values, names: words, years } = compare(row, shape);
  if (names[0] === row && words === 0 && values + years > 0 && !(years > 1 && countsUp(row))) {
    warnings.push(warning("header_doubt", { line: row.line, value: quoted(row), setting }));
  }
  const top = rows[first - 1];
  if (adjacent(top) && groups(top, names[0] ?? row, shape)) names.unshift(top);
  const dropped = rows.slice(0, first).find((it) => !names.includes(it) && filledCount(it) > 1);
  if (dropped) {
    warnings.push(warning("preamble_skipped", { line: names[0]?.line ?? 0, setting }));
  }
  return { lines: last.line + (last.breaks ?? 0), ...sortOut(names), warnings };
}

/** Finds the header in the first rows of a file, or takes it from the settings. */
export function findHeader(sample: Row[], shape: Shape, settings: ReadSettings): Header {
  const rows = sample.filter((row) => filledCount(row) > 0);
  const adjacent = (upper?: Row) => {
    const below = upper && sample[sample.indexOf(upper) + 1];
    return below !== undefined && filledCount(below) > 0;
  };
  const detected = detect(rows, shape, adjacent);
  const { headerLines, titleLine = 0, identifierLine = 0 } = settings;
  if (headerLines === undefined && !titleLine && !identifierLine) return detected;

  // A count that ends among the empty lines at the top was meant from the first line with text.
  const start = rows[0]?.line ?? 1;
  const given = headerLines && headerLines < start ? headerLines + start - 1 : headerLines;
  const lines = Math.max(given ?? detected.lines, titleLine, identifierLine);
  const header = rows.filter(({ line }) => line <= lines);
  const rowAt = (line: number, name: "titleLine" | "identifierLine") => {
    const row = header.find((each) => each.line === line);
    if (line && !row) throw unreadable("header_line_empty", { line, setting: name });
    return row;
  };
  const [titles, identifiers] = [
    rowAt(titleLine, "titleLine"),
    rowAt(identifierLine, "identifierLine"),
  ];
  const rest = header.filter((row) => row !== identifiers);
  const wide = rest.filter((row) => row === rest.at(-1) || row.cells.slice(1).some(hasValue));
  const own = wide.filter(({ line }) => line >= (detected.titles[0]?.line ?? 0));
  const sorted = sortOut((own.length > 0 ? own : wide.slice(-1)).slice(0, MOST_NAME_ROWS));
  return {
    lines,
    titles: titles ? [titles] : sorted.titles,
    identifiers: identifiers ?? (sorted.identifiers === titles ? undefined : sorted.identifiers),
    warnings: [],
  };
}

/** One title for each column. A group's name reaches over the empty cells to its right. */
export function titlesOf({ titles }: Header): string[] {
  const width = Math.max(0, ...titles.map(({ cells }) => cells.length));
  const parts = titles.map(({ cells }, level) => {
    const below = (at: number) => titles.slice(level + 1).some((row) => hasValue(row.cells[at]));
    let group = "";
    return Array.from({ length: width }, (_, at) => {
      const name = tidyName(cells[at]) || (below(at) ? group : "");
      group = below(at) ? name : "";
      return name;
    });
  });
  return Array.from({ length: width }, (_, at) =>
    [...new Set(parts.map((names) => names[at]).filter(Boolean))].join(" "),
  );
}
