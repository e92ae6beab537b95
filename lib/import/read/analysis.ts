// Scans a table's rows and describes the file: its columns with their guessed types, the settings
// that it was read with, and warnings.

import { LIMITS } from "@/lib/base/limits";
import type { DataLanguage } from "@/lib/model/dataset";
import { isIdentifier, suggestIdentifier } from "@/lib/model/text/identifier";
import { FileSpelling } from "@/lib/model/values/column/spelling";
import { ColumnSurvey } from "@/lib/model/values/column/survey";
import { tidyName } from "./cells";
import { garbledLetters, linesInOneCell, swallowsRows } from "./damage";
import type { Row } from "./grid";
import { type ColumnGuess, guessColumn } from "./guess";
import { guessLanguage } from "./languages";
import { RecordFilter } from "./layout/body";
import { titlesOf } from "./layout/header";
import { isMetadata } from "./own-files";
import { type ReadSettings, unreadable, type Warning, warning } from "./settings";
import { surplusIn, type Table } from "./table";

const LONGEST_TITLE = 500;
const ROWS_FOR_LANGUAGE = 500;
const CELLS_IN_A_WARNING = 10;

export interface Column extends ColumnGuess {
  /** The column's index among the file's cells, from 0. */
  index: number;
  /** The column's name in the header. Empty if it has none. */
  title: string;
  /** From the header's row of identifiers, or suggested from the title. Unique in the file. */
  identifier: string;
  /** The identifier stands in the file exactly so, and was not suggested from a title. */
  declared: boolean;
}

/** How a file is read. Plain data, fit for JSON. */
export interface Analysis {
  format: "csv" | "xlsx";
  /** Given or detected. A decimal mark or date order is here if the whole file shows one. */
  settings: ReadSettings;
  sheets: string[];
  language: DataLanguage | undefined;
  /**
   * The columns that have a name or a value, except the metadata columns of files that Datacamp
   * wrote.
   */
  columns: Column[];
  /** The indexes of those metadata columns. */
  metadata: number[];
  records: number;
  /** False where only the start of the file was read. */
  complete: boolean;
  /**
   * Warnings about the file as a whole. Those about a column come with the plan, because they
   * depend on its field.
   */
  warnings: Warning[];
}

export interface ReadOptions {
  signal?: AbortSignal | undefined;
  /** The share of the file that is read, from 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

/** One pass over a table. It yields the records, and meanwhile gathers what `analysis` needs. */
export class TableScan {
  private readonly surveys: ColumnSurvey[] = [];
  /** By code, the first warning of each kind with a count of how many there were. */
  private readonly warnings = new Map<string, Warning>();
  private count = 0;
  private complete = false;

  constructor(private readonly table: Table) {}

  private readonly warn = ({ code, params }: Warning): void => {
    const first = this.warnings.get(code) ?? warning(code, { ...params, count: 0 });
    const count = Number(first.params.count) + 1;
    first.params.count = count;
    if (params.cells && count > 1 && count <= CELLS_IN_A_WARNING + 1) {
      first.params.cells += `, ${count > CELLS_IN_A_WARNING ? "…" : params.cells}`;
    }
    this.warnings.set(code, first);
  };

  private surveyAt(at: number): ColumnSurvey {
    this.surveys[at] ??= new ColumnSurvey(this.table.download);
    return this.surveys[at];
  }

  private learn(records: Row[]): Row[] {
    const { table } = this;
    const least = table.grid.format === "csv" ? table.shape.columns.length : 0;
    for (const row of records) {
      const { cells, line, units } = row;
      if (surplusIn(row, table) >= 0) continue;
      if (swallowsRows(row, table)) this.warn(warning("quote_doubt", { line }));
      if (cells.length < least && cells.length < table.width) {
        this.warn(warning("row_short", { line }));
      }
      for (let at = 0; at < cells.length; at++) {
        const cell = cells[at];
        if (cell) this.surveyAt(at).add(cell, line, units?.[at]);
      }
    }
    this.count += records.length;
    return records;
  }

  /** The records at the start of the file. */
  sample(): Row[] {
    const body = new RecordFilter(this.table, this.warn);
    const records = body.take(this.table.sample);
    this.complete = this.table.complete || body.ended;
    return this.learn(this.complete ? [...records, ...body.finish()] : records);
  }

  async *records({ signal, onProgress }: ReadOptions = {}): AsyncGenerator<Row[]> {
    const { grid, header } = this.table;
    const body = new RecordFilter(this.table, this.warn);
    const pass = {
      bodyLine: header.lines + 1,
      warn: this.warn,
      progress: onProgress ?? (() => {}),
    };
    for await (const rows of grid.rows(pass)) {
      signal?.throwIfAborted();
      yield this.learn(body.take(rows));
      if (body.ended) break;
    }
    yield this.learn(body.finish());
    this.complete = true;
  }

  /** The analysis of the records that were read so far. */
  analysis(): Analysis {
    const { grid, header, settings, sample, ours, download, spellings } = this.table;
    const titles = titlesOf(header);
    const given = header.identifiers?.cells.map(tidyName) ?? [];
    const length = Math.max(titles.length, given.length, this.surveys.length);
    const own = download ? "download" : ours ? "rejected" : undefined;
    const metadata = titles.flatMap((title, at) => (isMetadata(own, title) ? at : []));
    const places = Array.from({ length }, (_, at) => at).filter(
      (at) => (titles[at] || given[at] || this.surveys[at]?.filled) && !metadata.includes(at),
    );
    if (places.length > LIMITS.fields) throw unreadable("too_many_columns", { max: LIMITS.fields });
    const surveys = places.map((at) => this.surveyAt(at));
    const spelling = new FileSpelling(surveys, { ...settings, ...grid.settings });
    const taken: string[] = [];

    const columns = places.map((index): Column => {
      const title = (titles[index] || given[index] || "")
        .slice(0, LONGEST_TITLE)
        .replace(/\p{Cs}/gu, "");
      const name = given[index] || titles[index] || `column ${index + 1}`;
      const verbatim = isIdentifier(name) && !taken.includes(name);
      taken.push(verbatim ? name : suggestIdentifier(name, taken, "column"));

      const identifier = taken.at(-1) ?? "";
      const known = spellings?.get(index);
      const guess = guessColumn(
        this.surveyAt(index),
        known ? new FileSpelling([], known) : spelling,
        title,
        this.table.usualSpellings?.get(identifier),
      );
      if (!title && header.titles[0]) guess.warnings.guess.push(warning("column_unnamed"));
      return { index, title, identifier, declared: verbatim, ...guess };
    });
    // Take rows from all over the sample to guess the language, because files are often sorted by
    // region.
    const step = Math.ceil(sample.length / ROWS_FOR_LANGUAGE);
    const text = sample.flatMap(({ cells }, at) => (at % step ? [] : cells.join(" "))).join(" ");
    return {
      format: grid.format,
      settings: {
        ...grid.settings,
        headerLines: header.lines,
        titleLine:
          header.identifiers && header.titles.length === 1
            ? header.titles[0]?.line
            : settings.titleLine,
        identifierLine: header.identifiers?.line,
        decimal: spelling.decimal,
        dateOrder: spelling.dateOrder,
        keepRows: settings.keepRows,
      },
      sheets: grid.sheets,
      language: guessLanguage(text.slice(0, 200_000)),
      columns,
      metadata,
      records: this.count,
      complete: this.complete,
      warnings: [
        ...grid.warnings,
        ...header.warnings,
        ...linesInOneCell(this.table),
        ...garbledLetters(this.table),
        ...this.warnings.values(),
      ],
    };
  }
}

/** Analyses only the start of the file, so it is quick whatever the file's size. */
export function previewTable(table: Table): { analysis: Analysis; records: Row[] } {
  const scan = new TableScan(table);
  const records = scan.sample();
  return { analysis: scan.analysis(), records };
}

/** Analyses all rows. */
export async function analyseTable(table: Table, options?: ReadOptions): Promise<Analysis> {
  const scan = new TableScan(table);
  for await (const _ of scan.records(options));
  return scan.analysis();
}
