// Concerns that a file is not whole, or that not all of it was read.

import iconv from "iconv-lite";
import type { Edition } from "@/db/schema/sources";
import type { InputFile } from "@/lib/import/input-file";
import { filledCount, type Row } from "@/lib/import/read/grid";
import type { Table } from "@/lib/import/read/table";
import type { FilePass } from "@/lib/import/run/file-pass";
import type { EditionComparison } from "./compare";
import { type Concern, recurring } from "./concerns";

/** A multiple of four, so that the tail of a UTF-16 or UTF-32 file starts on a whole code unit. */
const TAIL_BYTES = 64;

/**
 * Whether a text file ends with a line break. Undefined for a workbook, which cannot be opened at
 * all if it is cut off.
 */
export async function endsWithBreak(
  file: InputFile,
  { grid }: Table,
): Promise<boolean | undefined> {
  const { encoding } = grid.settings;
  if (grid.format !== "csv" || !encoding) return undefined;
  const tail: Buffer[] = [];
  for await (const bytes of file.read(Math.max(0, file.size - TAIL_BYTES), file.size))
    tail.push(bytes);
  // DOS and some databases put an end mark after the last line.
  const text = iconv.decode(Buffer.concat(tail), encoding).replaceAll("\x1a", "");
  return /[\r\n][\0\s]*$/.test(text);
}

/**
 * Counts the rows that are left out or far too short. It reads the file again, so it is called only
 * if a warning suggests such rows.
 */
async function countRows(
  { grid, header, width }: Table,
  leftOutFrom: number,
  signal?: AbortSignal,
) {
  const found = { leftOut: 0, farShorter: 0, firstShorter: 0, last: undefined as Row | undefined };
  for await (const rows of grid.rows()) {
    signal?.throwIfAborted();
    for (const row of rows.filter((each) => each.line > header.lines && filledCount(each) > 0)) {
      found.last = row;
      if (row.line >= leftOutFrom) found.leftOut++;
      else if (grid.format === "csv" && row.cells.length > 1 && row.cells.length * 2 <= width) {
        found.farShorter++;
        found.firstShorter ||= row.line;
      }
    }
  }
  return found;
}

/** Concerns about a download without a declared length, which may have been cut off unnoticed. */
function transferConcerns({ framing }: Edition, { pairs }: EditionComparison): Concern[] {
  const stopsEarly = (count: number) =>
    ({ code: "edition_stops_early", params: { count } }) as const;
  const { missingAtEnd } = pairs;
  // A chunked reply marks its end, but a server may still send that mark after its program died
  // halfway.
  if (framing === "chunked")
    return missingAtEnd > 0 ? [recurring(stopsEarly(missingAtEnd), missingAtEnd)] : [];
  if (framing !== "none") return [];
  const unknown = recurring({ code: "edition_length_unknown" });
  return missingAtEnd > 0 ? [unknown, { problem: stopsEarly(missingAtEnd) }] : [unknown];
}

export async function completenessConcerns(
  { table, warnings }: FilePass,
  comparison: EditionComparison,
  { edition, previous }: { edition: Edition; previous: Edition | null },
  signal?: AbortSignal,
): Promise<Concern[]> {
  const isText = table.grid.format === "csv";
  const concerns = isText ? transferConcerns(edition, comparison) : [];
  const secondTable = warnings.find(({ code }) => code === "second_table")?.params.line;
  // The reader warns of rows that are shorter than the others, but not if all of them are short.
  const allShort = isText && table.shape.columns.length < table.width;
  const hasShortRows = allShort || warnings.some(({ code }) => code === "row_short");
  const rows =
    secondTable || hasShortRows
      ? await countRows(table, Number(secondTable ?? Number.POSITIVE_INFINITY), signal)
      : undefined;

  const { lastLine, lastRowShortened, missingAtEnd } = comparison.pairs;
  if (edition.endsWithBreak === false && lastLine !== null) {
    // Many programs write no break after the last line, so a second sign of a cut is needed.
    const lacksCells = rows?.last?.line === lastLine && rows.last.cells.length < table.width;
    const isNew = previous?.endsWithBreak ?? missingAtEnd > 0;
    if (lacksCells || lastRowShortened || isNew) {
      concerns.push({ problem: { code: "edition_cut_off", params: { line: lastLine } } });
    }
  }
  if (rows?.farShorter) {
    const params = { count: rows.farShorter, line: rows.firstShorter, width: table.width };
    concerns.push(recurring({ code: "edition_rows_short", params }, rows.farShorter));
  }
  if (rows?.leftOut && secondTable) {
    const params = { count: rows.leftOut, line: secondTable };
    // If records are missing from the end too, what was left out is most likely those records.
    const problem = { code: "edition_rows_left_out", params } as const;
    concerns.push(missingAtEnd > 0 ? { problem } : recurring(problem, rows.leftOut));
  }
  return concerns;
}
