import { Parser } from "csv-parse";
import { LIMITS } from "@/lib/limits";
import type { Row } from "./grid";
import { unreadable } from "./settings";
import { takeTidyRows } from "./tidy-rows";

/** Past these a quote was left open or the file is no table, and reading on only costs memory. */
const LONGEST_CELL = 4 * LIMITS.valueBytes;
const LONGEST_ROW = 32 * LIMITS.valueBytes;
const MOST_CELLS = 20_000;

const LINE_BREAK = /\r\n?|\n/g;
const SUSPECT_QUOTES = /[\r\n]|\\"|" +$/;
/** Old programs put quotes around `Hotel "Lux"` without doubling its own. */
const NESTED_QUOTES = /^"(?:[^"]*[ (])?"[^"\s][^"]*".*"$/;
/** How exports keep Excel from dropping leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

const unwrapped = (cell: string): string =>
  cell[0] === "=" ? (TEXT_FORMULA.exec(cell)?.[1] ?? cell) : cell;

const breaksIn = (cells: string[]): number =>
  cells.reduce((sum, cell) => sum + (cell.match(LINE_BREAK)?.length ?? 0), 0);

/**
 * Turns pieces of UTF-8 into rows with their line numbers, without a stream's cost for each row.
 * It uses the parser's private state, which is why package.json pins csv-parse to one version.
 */
export class RowParser extends Parser {
  declare private state: {
    expectedRecordLength: number;
    quoting: boolean;
    record: string[];
    field: { length: number };
  };
  /** Where the row that is being read starts. */
  line = 1;
  private rows: Row[] = [];
  private countedLines = 0;
  /** The pieces that hold the row being read. */
  private recent: Buffer[] = [];

  /** The start of the next row, as long as all rows were tidy and csv-parse has seen none. */
  protected waiting: Buffer | undefined = Buffer.alloc(0);

  constructor(private readonly delimiter: string) {
    super({
      delimiter,
      record_delimiter: ["\n", "\r\n", "\r\r\n", "\r"],
      // People write 5" pipe and "Hope" Ltd. without doubling the quotes. `mend` has the limits.
      relax_quotes: true,
      relax_column_count: true,
      ltrim: delimiter !== " ",
    });
  }

  override push(cells: string[] | null): boolean {
    if (!cells) return true;
    // Or every row below a short title would cost an Error object.
    this.state.expectedRecordLength = cells.length;
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] ?? "";
      if (cell[0] === '"' || cell[0] === "=") cells[at] = this.mend(cell, cells.slice(0, at));
    }
    this.addRow(cells, this.info.lines - this.countedLines > 1);
    this.countedLines = this.info.lines;
    return true;
  }

  private addRow(cells: string[], hasBreaks: boolean): void {
    const breaks = hasBreaks ? breaksIn(cells) : 0;
    this.rows.push({ line: this.line, cells, breaks });
    this.line += 1 + breaks;
  }

  /** Returns the bytes that are left to csv-parse. */
  private skipTidyRows(piece: Buffer | undefined): Buffer | undefined {
    if (!this.waiting) return piece;
    if (!piece) return this.waiting;
    const { rest, isTidy } = takeTidyRows(
      Buffer.concat([this.waiting, piece]),
      this.delimiter,
      (cells, hasBreaks) => this.addRow(cells.map(unwrapped), hasBreaks),
    );
    this.waiting = isTidy ? rest : undefined;
    return isTidy ? undefined : rest;
  }

  private placeAfter(before: string[]): { line: number; column: number } {
    return { line: this.line + breaksIn(before), column: before.length + 1 };
  }

  /** A lax quote must not swallow the lines below it. */
  private mend(cell: string, before: string[]): string {
    if (cell[0] === "=") return unwrapped(cell);
    const suspect = SUSPECT_QUOTES.test(cell);
    if (!suspect && !NESTED_QUOTES.test(cell)) return cell;
    if (Buffer.concat(this.recent).includes(`"${cell.replaceAll('"', '""')}"`)) return cell;
    if (cell.includes('\\"')) throw unreadable("quote_backslash", this.placeAfter(before));
    if (!suspect || /" +$/.test(cell)) return cell.trimEnd().slice(1, -1);
    throw unreadable("quote_not_closed", this.placeAfter(before));
  }

  private checkLimits(): void {
    const { quoting, record, field } = this.state;
    if (field.length > LONGEST_CELL) {
      const code = quoting ? "quote_runs_on" : "cell_too_large";
      const mebibytes = LIMITS.valueBytes / 2 ** 20;
      throw unreadable(code, { ...this.placeAfter(record), mebibytes });
    }
    if (record.length > MOST_CELLS) throw unreadable("too_many_columns", { max: LIMITS.fields });
    if (this.recent.reduce((sum, { length }) => sum + length, 0) > LONGEST_ROW) {
      throw unreadable("row_too_large", { line: this.line, mebibytes: LONGEST_ROW / 2 ** 20 });
    }
  }

  /** The rows that this piece completes. Without a piece, the file has ended. */
  feed(piece?: Buffer): Row[] {
    const done = (error?: Error | null) => {
      if (error && !this.state.quoting) throw error;
      if (error) throw unreadable("quote_not_closed", this.placeAfter(this.state.record));
    };
    const untidy = this.skipTidyRows(piece);
    if (untidy?.length) {
      this.recent.push(untidy);
      this._transform(untidy, "utf8", done);
    }
    if (!piece) this._flush(done);
    if (this.rows.length > 0) this.recent = this.recent.slice(-2);
    this.checkLimits();
    return this.rows.splice(0);
  }
}
