import type { Pass, Row } from "../grid";
import { unreadable, warning } from "../settings";
import type { Archive, XmlHandlers } from "./archive";
import { type NumberFormat, numberCell, PLAIN } from "./number-formats";
import { RichText, SharedStrings } from "./strings";

export interface Book {
  archive: Archive;
  stringsPath: string | undefined;
  formats: NumberFormat[];
  from1904: boolean;
  /**
   * A program that cannot calculate saves 0 for each formula and asks spreadsheets to recalculate.
   * Such zeros are `unsaved`, or only `doubtful` in a sheet that has real results too.
   */
  zeroResults: "real" | "doubtful" | "unsaved";
}

type Attributes = Record<string, string | undefined>;

const isOn = (flag?: string): boolean => flag === "1" || flag === "true";

/** `AB12` gives 27. */
function columnOf(reference: string): number {
  const [letters = ""] = /^[A-Z]{1,3}(?![A-Z])/.exec(reference.toUpperCase()) ?? [];
  if (!letters) throw unreadable("workbook_damaged");
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** 27 gives `AB`. */
function lettersOf(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : lettersOf(Math.floor(column / 26) - 1) + last;
}

export class SheetParser implements XmlHandlers {
  readonly rows: Row[] = [];
  /** Cells whose text is in the shared strings, and has yet to be filled in. */
  readonly waiting: { cells: string[]; at: number; index: number }[] = [];
  /** Some formula read so far has a result other than 0. */
  hasResults = false;
  private row: Row & { units: (string | undefined)[] } = { line: 0, cells: [], units: [] };
  private rowHidden = false;
  private readonly hiddenColumns: [number, number][] = [];
  private cell: Attributes = {};
  private at = -1;
  private formula = false;
  private hasResult = false;
  private readonly rich = new RichText();

  constructor(
    private readonly book: Book,
    private readonly pass?: Pass,
  ) {}

  open(name: string, attributes: Attributes): void {
    this.rich.open(name);
    if (name === "c") {
      this.cell = attributes;
      this.at = attributes.r ? columnOf(attributes.r) : this.at + 1;
      this.formula = false;
      this.hasResult = false;
    } else if (name === "f") this.formula = true;
    else if (name === "v" || name === "is") this.hasResult = true;
    else if (name === "row") {
      const line = Number(attributes.r) || this.row.line + 1;
      if (line > this.row.line + 1) this.rows.push({ line: line - 1, cells: [] });
      this.row = { line, cells: [], units: [] };
      this.rowHidden = isOn(attributes.hidden);
      this.at = -1;
    } else if (name === "col" && isOn(attributes.hidden)) {
      this.hiddenColumns.push([Number(attributes.min) - 1, Number(attributes.max) - 1]);
    } else if (name === "mergeCell") {
      const [top = 0, bottom = 0] = attributes.ref?.match(/\d+/g)?.map(Number) ?? [];
      if (bottom > top) this.warn("cells_merged", top);
    }
  }

  text(text: string): void {
    this.rich.add(text);
  }

  close(name: string): void {
    this.rich.close(name);
    if (name === "c") this.closeCell(this.rich.take());
    else if (name === "row") this.rows.push(this.row);
  }

  private warn(code: "cells_merged" | "cells_hidden", line: number): void {
    if (this.pass && line >= this.pass.bodyLine) this.pass.warn(warning(code, { line }));
  }

  private noteFormula(code: "formula_unsaved" | "formula_zero"): void {
    const { row, at } = this;
    row.warnings ??= [];
    row.warnings.push(warning(code, { line: row.line, cells: lettersOf(at) + row.line }));
    if (code === "formula_zero") return;
    row.uncalculated ??= [];
    row.uncalculated.push(at);
  }

  /**
   * Whether a formula has no saved result, so that its cell stays empty. An empty text is a valid
   * result.
   */
  private lacksResult(written: string, type: string): boolean {
    const zero = type === "n" && Number(written) === 0;
    const blank = written === "" && (type === "n" || !this.hasResult);
    const unsaved = blank || (zero && this.book.zeroResults === "unsaved");
    if (unsaved) this.noteFormula("formula_unsaved");
    else if (zero && this.book.zeroResults === "doubtful") this.noteFormula("formula_zero");
    this.hasResults ||= written !== "" && !zero;
    return unsaved;
  }

  private closeCell(written: string): void {
    const { at, book } = this;
    const { cells, units, line } = this.row;
    const { t: type = "n", s: style } = this.cell;
    if ((this.formula && this.lacksResult(written, type)) || written === "") return;
    if (this.rowHidden || this.hiddenColumns.some(([from, to]) => at >= from && at <= to)) {
      this.warn("cells_hidden", line);
    }
    while (cells.length < at) cells.push("");
    cells[at] = written;
    if (type === "s") this.waiting.push({ cells, at, index: Number(written) });
    else if (type === "b") cells[at] = String(isOn(written));
    else if (type === "d") cells[at] = written.replace(/T00:00:00(\.0+)?Z?$/, "");
    else if (type === "n") {
      const format = book.formats[Number(style ?? 0)] ?? PLAIN;
      [cells[at], units[at]] = numberCell(written.trim(), format, book.from1904);
    }
  }
}

export async function* sheetRows(book: Book, path: string, pass?: Pass): AsyncGenerator<Row[]> {
  const parser = new SheetParser(book, pass);
  const shared = new SharedStrings(book.archive, book.stringsPath);
  try {
    for await (const share of book.archive.parse(path, parser)) {
      const waiting = parser.waiting.splice(0);
      await shared.reach(waiting.reduce((most, { index }) => Math.max(most, index), -1));
      for (const { cells, at, index } of waiting) cells[at] = shared.at(index);
      yield parser.rows.splice(0);
      pass?.progress(share);
    }
  } finally {
    await shared.close();
  }
}
