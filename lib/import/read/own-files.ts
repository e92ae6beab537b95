// Recognises the files that Datacamp wrote itself, downloads and rejected rows, by their first
// column. That works even after a spreadsheet has saved them again.

import { isRefusal } from "@/lib/base/errors/refusal";
import { unescapeFormula } from "@/lib/model/values/formula";
import { firstBytes, type InputFile } from "../input-file";
import { filledCount, type Grid, type Row } from "./grid";
import { openWorkbook } from "./xlsx/workbook";

/** The first two columns of a file of rejected rows. */
export const LINE_COLUMN = "_line";
export const PROBLEM_COLUMN = "_problem";

export type OwnFile = "download" | "rejected";

function ownFileBy(firstCell: string | undefined): OwnFile | undefined {
  if (firstCell === "_record_id") return "download";
  return firstCell === LINE_COLUMN ? "rejected" : undefined;
}

export function ownFileIn(rows: Row[]): OwnFile | undefined {
  return ownFileBy(rows.find((row) => filledCount(row) > 0)?.cells[0]);
}

/**
 * Like `ownFileIn`, but before the file is opened, because the answer decides which settings open
 * it.
 */
export async function ownFileOf(file: InputFile): Promise<OwnFile | undefined> {
  // Without byte-order marks and zero bytes, the name reads the same in UTF-8 and UTF-16.
  const start = (await firstBytes(file, 80)).toString("latin1").replace(/[^\t-~]/g, "");
  if (!start.startsWith("PK")) {
    return ownFileBy(/^(?:"?sep=.*)?\s*"?(_record_id|_line)\b/i.exec(start)?.[1]);
  }
  return firstRowsOf(file).then(ownFileIn, (error) => {
    // A workbook that cannot be read is refused, with its cause, by whoever opens it next.
    if (isRefusal(error)) return undefined;
    throw error;
  });
}

async function firstRowsOf(file: InputFile): Promise<Row[]> {
  for await (const rows of (await openWorkbook(file)).rows()) {
    if (rows.some((row) => filledCount(row) > 0)) return rows;
  }
  return [];
}

/**
 * Whether formulas in the file are escaped with an apostrophe. Our xlsx downloads need no escapes,
 * but a workbook saved from our CSV of rejected rows still has them.
 */
export function hasEscapes(own: OwnFile | undefined, { format }: Grid): boolean {
  return own === "rejected" || (own === "download" && format === "csv");
}

/** Takes off the apostrophes that keep a spreadsheet from running a cell as a formula. */
export function unescapeRows(rows: Row[]): Row[] {
  for (const { cells } of rows) {
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (cell?.[0] === "'") cells[at] = unescapeFormula(cell);
    }
  }
  return rows;
}

export function unescapedGrid(grid: Grid): Grid {
  return {
    ...grid,
    async *rows(pass) {
      for await (const rows of grid.rows(pass)) yield unescapeRows(rows);
    },
  };
}

/** Whether a column of a file that Datacamp wrote is metadata, such as `_line`, and not a field. */
export function isMetadata(own: OwnFile | undefined, title = ""): boolean {
  if (own === "rejected") return title === LINE_COLUMN || title === PROBLEM_COLUMN;
  return own === "download" && title.startsWith("_");
}
