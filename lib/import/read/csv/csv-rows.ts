// Splits a CSV file, which arrives in pieces, into rows with their line numbers. Well-formed ("tidy")
// rows are split by tidy-rows.ts. From the first other row on, csv-parse reads the file, and this
// module repairs stray quotes and refuses rows that are past a limit.

import { CsvError, parse } from "csv-parse/sync";
import { LIMITS } from "@/lib/base/limits";
import type { Row } from "../grid";
import { unreadable } from "../settings";
import { takeTidyRows } from "./tidy-rows";

/**
 * Beyond these limits a quote was left open or the file is not a table, and reading on would only
 * use up memory.
 */
const LONGEST_CELL = 4 * LIMITS.valueBytes;
const LONGEST_ROW = 32 * LIMITS.valueBytes;
const MOST_CELLS = 20_000;
/** An unfinished row of up to this many bytes is parsed again whenever a piece arrives. */
const SHORT_ROW = 4096;

const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const LINE_BREAK = /\r\n?|\n/g;
const SUSPECT_QUOTES = /[\r\n]|\\"|" +$/;
/** Old programs put quotes around `Hotel "Lux"` without doubling its own. */
const NESTED_QUOTES = /^"(?:[^"]*[ (])?"[^"\s][^"]*".*"$/;
/** `="007"` is how some exports keep Excel from dropping leading zeros. */
const TEXT_FORMULA = /^="([^"]*)"$/;

const unwrapped = (cell: string): string =>
  cell[0] === "=" ? (TEXT_FORMULA.exec(cell)?.[1] ?? cell) : cell;

const breaksIn = (cells: string[]): number =>
  cells.reduce((sum, cell) => sum + (cell.match(LINE_BREAK)?.length ?? 0), 0);

interface ParsedRow {
  cells: string[];
  /** Where the row lies in the parsed bytes, with its line break. */
  start: number;
  end: number;
  hasBreaks: boolean;
  /** The bytes ended inside quotes. csv-parse then gives no cells. */
  hasOpenQuote?: boolean;
}

/** Parses bytes that begin at the start of a row. The last row may be cut off anywhere. */
function parseRows(bytes: Buffer, delimiter: string): ParsedRow[] {
  const rows: ParsedRow[] = [];
  let [start, lines] = [0, 0];
  try {
    parse(bytes, {
      delimiter,
      record_delimiter: ["\n", "\r\n", "\r\r\n", "\r"],
      // People write 5" pipe and "Hope" Ltd. without doubling the quotes. See `repairQuotes`.
      relax_quotes: true,
      relax_column_count: true,
      ltrim: delimiter !== " ",
      // Stops splitting a row that is refused anyway, so that millions of commas take no memory.
      ignore_last_delimiters: MOST_CELLS + 1,
      on_record(cells, context) {
        rows.push({ cells, start, end: context.bytes, hasBreaks: context.lines - lines > 1 });
        [start, lines] = [context.bytes, context.lines];
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError) || error.code !== "CSV_QUOTE_NOT_CLOSED") throw error;
    rows.push({ cells: [], start, end: bytes.length, hasBreaks: false, hasOpenQuote: true });
  }
  return rows;
}

/** The cells of a row that was cut off inside quotes, to tell the user where they opened. */
function cellsWithQuoteClosed(rowBytes: Buffer, delimiter: string): string[] {
  return parseRows(Buffer.concat([rowBytes, Buffer.from('"')]), delimiter)[0]?.cells ?? [];
}

/** A carriage return at the end of a piece may be the first half of a line break. */
function withoutLastReturns(bytes: Buffer): Buffer {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== CARRIAGE_RETURN) + 1);
}

export class RowParser {
  /** The line on which the next row starts. */
  line = 1;
  /** Whether all rows so far were tidy. */
  protected isTidy = true;
  private readonly rows: Row[] = [];
  /** The bytes after the last complete row. */
  private pending: Buffer[] = [];
  private pendingLength = 0;
  /**
   * An unfinished row has to be parsed again from its start. To keep the work linear in a file with
   * long rows, pieces are gathered until they make twice the longest unfinished row so far.
   */
  private parseAtLength = 0;

  constructor(private readonly delimiter: string) {}

  /** Takes a piece of UTF-8, and returns the rows that are ready. Without a piece, the file has ended. */
  feed(piece?: Buffer): Row[] {
    if (!piece) return this.parsePending(true);
    this.pending.push(piece);
    this.pendingLength += piece.length;
    return this.pendingLength < this.parseAtLength ? [] : this.parsePending(false);
  }

  /** The complete rows that `feed` has not returned yet, for a caller that stops before the end. */
  flush(): Row[] {
    return this.parsePending(false);
  }

  private parsePending(isEndOfFile: boolean): Row[] {
    let rest: Buffer = Buffer.concat(this.pending);
    if (this.isTidy && !isEndOfFile) rest = this.addTidyRows(rest);
    if (!this.isTidy || isEndOfFile) rest = this.addParsedRows(rest, isEndOfFile);
    this.pending = [rest];
    this.pendingLength = rest.length;
    if (!this.isTidy && rest.length > SHORT_ROW) {
      this.parseAtLength = Math.min(Math.max(this.parseAtLength, 2 * rest.length), LONGEST_ROW + 1);
    }
    return this.rows.splice(0);
  }

  private addRow(cells: string[], hasBreaks: boolean): void {
    const breaks = hasBreaks ? breaksIn(cells) : 0;
    this.rows.push({ line: this.line, cells, breaks });
    this.line += 1 + breaks;
  }

  /** Returns the bytes after the rows that it added. */
  private addTidyRows(bytes: Buffer): Buffer {
    const { rest, isTidy } = takeTidyRows(bytes, this.delimiter, (cells, hasBreaks) =>
      this.addRow(cells.map(unwrapped), hasBreaks),
    );
    this.isTidy = isTidy;
    return rest;
  }

  /** Returns the bytes after the rows that it added. */
  private addParsedRows(bytes: Buffer, isEndOfFile: boolean): Buffer {
    let done = 0;
    for (const row of parseRows(isEndOfFile ? bytes : withoutLastReturns(bytes), this.delimiter)) {
      const { start, end, hasOpenQuote } = row;
      if (hasOpenQuote && (isEndOfFile || end - start > LONGEST_CELL)) {
        row.cells = cellsWithQuoteClosed(bytes.subarray(start, end), this.delimiter);
      }
      const { cells } = row;
      this.checkLimits(row);
      if (hasOpenQuote && isEndOfFile) {
        throw unreadable("quote_not_closed", this.placeOf(cells, cells.length - 1));
      }
      const endsLine = bytes[end - 1] === LINE_FEED || bytes[end - 1] === CARRIAGE_RETURN;
      if (hasOpenQuote || !(endsLine || isEndOfFile)) break;
      for (let at = 0; at < cells.length; at++) {
        const cell = cells[at] ?? "";
        cells[at] =
          cell[0] === '"'
            ? this.repairQuotes(cells, at, bytes.subarray(start, end))
            : unwrapped(cell);
      }
      this.addRow(cells, row.hasBreaks);
      done = end;
    }
    // Blanks alone make no row for `checkLimits` to see.
    if (bytes.length - done > LONGEST_ROW) throw this.rowTooLarge();
    return bytes.subarray(done);
  }

  private placeOf(cells: string[], at: number): { line: number; column: number } {
    return { line: this.line + breaksIn(cells.slice(0, at)), column: at + 1 };
  }

  /**
   * csv-parse leaves the quotes on a cell whose closing quote is followed by more text. This takes
   * them off where the meaning is clear, and refuses a stray quote that swallowed the lines below it.
   */
  private repairQuotes(cells: string[], at: number, rowBytes: Buffer): string {
    const cell = cells[at] ?? "";
    const suspect = SUSPECT_QUOTES.test(cell);
    if (!suspect && !NESTED_QUOTES.test(cell)) return cell;
    // The file quoted it properly, so these quotes are part of the value.
    if (rowBytes.includes(`"${cell.replaceAll('"', '""')}"`)) return cell;
    if (cell.includes('\\"')) throw unreadable("quote_backslash", this.placeOf(cells, at));
    if (!suspect || /" +$/.test(cell)) return cell.trimEnd().slice(1, -1);
    throw unreadable("quote_not_closed", this.placeOf(cells, at));
  }

  private checkLimits({ cells, start, end, hasOpenQuote }: ParsedRow): void {
    if (cells.length > MOST_CELLS) throw unreadable("too_many_columns", { max: LIMITS.fields });
    if (end - start <= LONGEST_CELL) return;
    const at = cells.findIndex((cell) => Buffer.byteLength(cell) > LONGEST_CELL);
    if (at >= 0) {
      const code = hasOpenQuote && at === cells.length - 1 ? "quote_runs_on" : "cell_too_large";
      const mebibytes = LIMITS.valueBytes / 2 ** 20;
      throw unreadable(code, { ...this.placeOf(cells, at), mebibytes });
    }
    if (end - start > LONGEST_ROW) throw this.rowTooLarge();
  }

  private rowTooLarge(): Error {
    return unreadable("row_too_large", { line: this.line, mebibytes: LONGEST_ROW / 2 ** 20 });
  }
}
