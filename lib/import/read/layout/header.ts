// Finds which of a file's first rows are its header, and builds the columns' titles from them.

import { tidyName } from "../cells";
import { filledCount, hasValue, type Row } from "../grid";
import { type ReadSettings, unreadable, type Warning, warning } from "../settings";
import {
  allIdentifiers,
  continues,
  firstWide,
  groups,
  isRecord,
  isRule,
  numbersColumns,
  quoted,
} from "./header-clues";
import { standsOut } from "./names";
import { compareWithShape, countsUp, type Shape } from "./shape";

export interface Header {
  /** The number of lines up to the header's end. Rows that start on a later line are records. */
  lines: number;
  /**
   * The rows of titles from the top: groups of columns, then their names. Empty if the file has no
   * header.
   */
  titles: Row[];
  identifiers?: Row | undefined;
  warnings: Warning[];
}

const setting = "headerLines";
const MOST_NAME_ROWS = 3;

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
  const below = rows.slice(first + 1, first + 200);
  if (isRecord(row, below, shape)) {
    const sparse = above && adjacent(above) && above.cells.slice(1).some(hasValue);
    if (!sparse || compareWithShape(above, shape).values > 0) {
      const start = rows.findIndex(
        (other) => other === row || compareWithShape(other, shape).values > 0,
      );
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
  const { values, names: words, years } = compareWithShape(row, shape);
  const numeric = words === 0 && values + years > 0;
  const sure = numeric
    ? years > 1 && countsUp(row)
    : names.length > 1 || standsOut(row, below, shape);
  if (names[0] === row && !sure) {
    warnings.push(warning("header_doubt", { line: row.line, value: quoted(row), setting }));
  }
  const top = rows[first - 1];
  if (adjacent(top) && groups(top, names[0] ?? row, shape)) names.unshift(top);
  const mayBeRecord = (it: Row) => filledCount(it) > 1 || (shape.filled === 1 && adjacent(it));
  if (rows.slice(0, first).some((it) => !names.includes(it) && mayBeRecord(it))) {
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

  // If `headerLines` ends within the empty lines at the top, the user must have counted from the
  // first line with text.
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

/** One title for each column. A group's name also applies to the empty cells to its right. */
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
    [...new Set(parts.map((names) => names[at]).filter((name) => name && name !== "-"))].join(" "),
  );
}
