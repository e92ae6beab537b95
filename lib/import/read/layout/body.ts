import { fold } from "@/lib/model/text/words";
import { kindOfCell, tidyName } from "../cells";
import { filledCount, hasValue, quotable, type Row } from "../grid";
import { type Warning, warning } from "../settings";
import type { Table } from "../table";
import { compareWithShape, countsUp } from "./shape";
import { addsUp, hasTotalLabel, mayBeTotal } from "./totals";

const NOTE = /^\s*(?:\*|\(?\d\)|(?:source|notes?|zdroj|pozn\p{L}*|vysvetlivky)[.:])/iu;
/**
 * At most this many consecutive rows are set aside as possible totals or notes. A longer run is
 * records.
 */
const MOST_PENDING = 50;
/** A total is checked against this many records at most. */
const MOST_SUMMED = 5000;

const setting = "keepRows";

const key = (cell?: string): string => fold(tidyName(cell));

const placeOf = ({ line, cells }: Row) => ({ line, value: quotable(cells.find(hasValue) ?? "") });

/**
 * Picks the records from the rows below the header. It leaves out totals, notes, repeated headers
 * and a second table, and warns of each.
 */
export class RecordFilter {
  /** A second table has begun, so nothing further is read. */
  ended = false;
  /** Rows that look like totals or notes. If more records follow, they are records after all. */
  private pending: { row: Row; afterGap: boolean }[] = [];
  private records: Row[] | undefined = [];
  private last: Row | undefined;
  private count = 0;
  private gaps = 0;
  private afterGap = false;
  /**
   * For each cell, the index of its column in the first header. Set once a repeated header has
   * reordered the columns.
   */
  private order: number[] | undefined;
  private readonly names: string[][];
  private readonly firstNames: Set<string>;
  private readonly width: number;

  constructor(
    private readonly table: Table,
    private readonly warn: (warning: Warning) => void,
  ) {
    const { header, shape } = table;
    const rows = [...header.titles, ...(header.identifiers ? [header.identifiers] : [])];
    this.names = rows.map(({ cells }) => cells.map(key));
    this.firstNames = new Set(rows.flatMap(({ cells }) => cells.filter(hasValue).map(tidyName)));
    this.width = Math.max(shape.filled, ...rows.map(filledCount));
  }

  take(rows: Row[]): Row[] {
    const records: Row[] = [];
    for (const row of rows) {
      if (row.line <= this.table.header.lines || this.ended) continue;
      row.warnings?.forEach(this.warn);
      const filled = filledCount(row);
      if (filled > 0 && this.table.download) records.push(row);
      else if (filled > 0) this.classify(row, filled, records);
      this.afterGap = filled === 0;
    }
    return records;
  }

  private classify(row: Row, filled: number, records: Row[]): void {
    const { afterGap } = this;
    const first = row.cells.find(hasValue)?.trim() ?? "";
    if (this.firstNames.has(first) && this.repeatsHeader(row, records)) return;
    const { order } = this;
    const placed = order ? reorder(row, order, this.names[0]?.length ?? 0) : row;
    if (this.table.settings.keepRows) {
      records.push(placed);
      return;
    }
    const apart = afterGap || this.pending.some((pending) => pending.afterGap);
    if (apart && filled > 1 && this.count > 0 && this.startsTable(row)) {
      const { line } = this.pending.find((pending) => pending.afterGap)?.row ?? row;
      this.pending = this.pending.filter((pending) => pending.row.line < line);
      this.warn(warning("second_table", { line, setting }));
      this.ended = true;
      return;
    }
    const lone = filled === 1 && this.width > 1 && kindOfCell(first) === "word";
    if ((lone || hasTotalLabel(row)) && this.pending.length < MOST_PENDING) {
      this.pending.push({ row: placed, afterGap });
      return;
    }
    if (afterGap && this.count > 0) this.gaps++;
    if (this.pending.length > 0) this.release(records);
    this.keep(placed, records);
  }

  private keep(row: Row, records: Row[]): void {
    records.push(row);
    this.last = row;
    if (++this.count > MOST_SUMMED) this.records = undefined;
    this.records?.push(row);
  }

  private release(records: Row[]): void {
    for (const { row } of this.pending.splice(0)) this.keepDoubtful(row, records);
  }

  private keepDoubtful(row: Row, records: Row[]): void {
    const place = placeOf(row);
    if (filledCount(row) > 1) this.warn(warning("totals_kept", place));
    else if (this.table.shape.filled > 2) this.warn(warning("lone_cell_kept", place));
    this.keep(row, records);
  }

  /** Pages of a report and joined files repeat the header, at times with other columns. */
  private repeatsHeader(row: Row, records: Row[]): boolean {
    const cells = row.cells.map(key);
    const given = cells.filter(Boolean);
    const { line } = row;
    const same = (names: string[]) => names.filter(Boolean).join("\n") === given.join("\n");
    const [names = []] = this.names;
    const known = given.filter((name) => names.includes(name));
    if (this.names.some(same)) {
      this.order = undefined;
      this.warn(warning(this.width > 1 ? "header_repeated" : "header_repeated_kept", { line }));
      if (this.width === 1) return false;
    } else if (new Set(known).size < 2 || known.length * 2 <= given.length) return false;
    else if (known.length === given.length && new Set(given).size === given.length) {
      this.order = cells.map((name) => (name ? names.indexOf(name) : -1));
      this.warn(warning("header_changed", { line }));
    } else if (this.table.settings.keepRows || compareWithShape(row, this.table.shape).values > 0)
      return false;
    else {
      this.warn(warning("second_table", { line, setting }));
      this.ended = true;
    }
    if (!this.ended) this.release(records);
    return true;
  }

  private startsTable(row: Row): boolean {
    // In a file with an empty line after every record, an empty line means nothing.
    if (this.gaps > 1 && this.gaps * 2 > this.count) return false;
    if (hasTotalLabel(row)) return false;
    const { values, names, years } = compareWithShape(row, this.table.shape);
    const wordsOnly = row.cells.every((cell) => !/^\s*\d/.test(cell));
    const headed = years > 1 || (years > 0 && countsUp(row)) || names > (wordsOnly ? 0 : 1);
    if (values === 0 && headed) return true;
    if (values === 0 && this.gaps === 0) {
      this.warn(warning("second_table_kept", { line: row.line }));
    }
    return false;
  }

  /**
   * Call at the end of the file. Returns the pending rows that turn out to be neither totals nor
   * notes.
   */
  finish(): Row[] {
    const records: Row[] = [];
    const summed = this.records ?? [];
    const { last } = this;
    if (
      last &&
      this.pending.length === 0 &&
      mayBeTotal(last, summed.slice(0, -1), this.table.shape.filled)
    ) {
      this.warn(warning("totals_kept", placeOf(last)));
    }
    let below = false;
    for (const { row, afterGap } of this.pending.splice(0)) {
      const place = placeOf(row);
      const lone = filledCount(row) === 1;
      const misplaced = compareWithShape(row, this.table.shape).names > 0;
      const sparse = filledCount(row) < this.table.shape.filled;
      const apart: boolean = below || afterGap || misplaced;
      const uncalculatedTotal = row.uncalculated !== undefined && hasTotalLabel(row);
      const leftOut: boolean =
        this.count > 0 &&
        (apart ||
          uncalculatedTotal ||
          (lone ? NOTE.test(place.value) : sparse || addsUp(row, summed)));
      below ||= leftOut;
      if (!leftOut) this.keepDoubtful(row, records);
      else this.warn(warning(lone ? "note_skipped" : "totals_skipped", { ...place, setting }));
    }
    return records;
  }
}

/**
 * Moves a row's cells into the order of the first header. Cells without a column go past the last
 * one, where they count as surplus.
 */
function reorder(row: Row, order: number[], width: number): Row {
  const cells = Array.from({ length: width }, () => "");
  const units: Row["units"] = [];
  row.cells.forEach((cell, at) => {
    const place = order[at] ?? -1;
    units[place < 0 ? cells.length : place] = row.units?.[at];
    cells[place < 0 ? cells.length : place] = cell;
  });
  return { line: row.line, cells, units };
}
