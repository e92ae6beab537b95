import type { Locale } from "@/lib/base/i18n/texts";
import type { CsvDialect } from "@/lib/datastore/read";
import type { Column } from "@/lib/datastore/sql";
import { spellingOf } from "@/lib/model/values/parse";
import { framed, type Writer } from "./download";
import type { ExportFormat } from "./format";

export const ESCAPES = ["formulas", "none"] as const;

export interface CsvOptions {
  escape?: (typeof ESCAPES)[number];
  /** Adds a byte-order mark, and takes the separator and the decimal mark from `locale`. */
  excel?: boolean;
  locale?: Locale;
}

const CR = 13;
const LF = 10;
/** Readers skip a blank line, so a lone empty value is written in quotes. */
const LONE_EMPTY_VALUE = Buffer.from('""\n');

/** COPY ends a record with a line feed, and RFC 4180 with a carriage return before it. */
async function* withCrLf(batches: AsyncIterable<Buffer[]>): AsyncGenerator<Uint8Array> {
  for await (const batch of batches) {
    const lines = batch.map((line) => (line.length > 1 ? line : LONE_EMPTY_VALUE));
    const bytes = Buffer.allocUnsafe(lines.reduce((sum, line) => sum + line.length + 1, 0));
    let end = 0;
    for (const line of lines) {
      bytes.set(line, end);
      end += line.length + 1;
      bytes[end - 2] = CR;
      bytes[end - 1] = LF;
    }
    yield bytes;
  }
}

export function csvDialect(options: CsvOptions): CsvDialect {
  const decimal = (options.excel && options.locale && spellingOf(options.locale).decimal) || ".";
  return {
    decimal,
    delimiter: decimal === "," ? ";" : ",",
    escapeFormulas: options.escape !== "none",
  };
}

/** The columns' names are identifiers, which need no quotes. */
export function csvWriter(columns: readonly Column[], options: CsvOptions = {}): Writer {
  const dialect = csvDialect(options);
  const header = columns.map(({ name }) => name).join(dialect.delimiter);
  const head = `${options.excel ? "\ufeff" : ""}${header}\r\n`;
  return (snapshot) => framed(head, withCrLf(snapshot.csvLines(columns, dialect)));
}

export const csv: ExportFormat = {
  name: "CSV",
  mediaType: "text/csv",
  euFileType: "CSV",
  writer: csvWriter,
};
