// Files that Datacamp wrote itself are known by their first column, however they were saved since.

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

/** The same answer before the file is opened, since it decides which settings open it. */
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

/** Our own workbooks have no escapes, but one that was saved from our rejected rows keeps them. */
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

/** Whether a column of ours tells about a row and holds none of its values. */
export function isMetadata(own: OwnFile | undefined, title = ""): boolean {
  if (own === "rejected") return title === LINE_COLUMN || title === PROBLEM_COLUMN;
  return own === "download" && title.startsWith("_");
}
