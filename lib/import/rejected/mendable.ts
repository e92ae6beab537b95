import { eq } from "drizzle-orm";
import { type Db, db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { isRefusal, type Problem, Refusal } from "@/lib/base/errors/refusal";
import type { Locale } from "@/lib/base/i18n/texts";
import { localize } from "@/lib/base/i18n/texts";
import { getView } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import type { Batch } from "../batches/batch";
import { seesFileOf } from "../batches/get-import";
import type { ImportSummary } from "../batches/list-imports";
import { quotable } from "../read/grid";
import type { RejectedRow } from "../run/convert";
import { isContinued } from "./continued";
import { isSuperseded } from "./edition";
import type { Layout, LayoutColumn } from "./layout";
import { choicesFrom, fieldFor } from "./mended-table";
import { firstRejected, hasRejected } from "./store";

const ROWS_ON_THE_PAGE = 20;
/** A longer cell cannot be edited on the page, only in the downloaded file. */
const LONGEST_EDITABLE = 2000;
/** The page shows at most this many surplus cells. A row with more has to be mended in the file. */
const MOST_SURPLUS = 20;

/** The batch and its layout, if the actor may mend its rows now. */
export async function mendableBatch(
  on: Db,
  actor: Actor,
  summary: ImportSummary,
): Promise<{ batch: Batch; layout: Layout }> {
  const [batch] = await on.select().from(batches).where(eq(batches.id, summary.id));
  const expired = summary.rejected > 0 && !(await hasRejected(on, summary.id));
  if (!batch?.layout || expired || !seesFileOf(actor, summary)) {
    throw new Refusal("not_found", "rejected_rows_gone");
  }
  if (await isSuperseded(on, batch)) throw new Refusal("conflict", "mend_superseded");
  const layout = batch.layout as Layout;
  if (await isContinued(on, layout)) throw new Refusal("conflict", "mend_continued");
  return { batch, layout };
}

export interface MendableCell {
  /** The cell's index in the imported file, from 0. */
  index: number;
  /** None for a surplus cell. */
  column: (LayoutColumn & { fieldTitle: string | undefined }) | undefined;
  /** Shortened, if it is too long to be editable. */
  text: string;
  editable: boolean;
  problems: Problem[];
}

export interface MendableRow {
  line: number;
  cells: MendableCell[];
}

function cellsOf(
  { cells, badValues }: RejectedRow,
  columns: NonNullable<MendableCell["column"]>[],
  width: number,
): MendableCell[] {
  const cellAt = (index: number, column?: MendableCell["column"]): MendableCell => {
    const text = cells[index] ?? "";
    const editable = text.length <= LONGEST_EDITABLE;
    const problems = badValues.filter((bad) => bad.column === index + 1).map((bad) => bad.problem);
    return { index, column, text: editable ? text : quotable(text), editable, problems };
  };
  const surplus = cells.slice(width, width + MOST_SURPLUS).map((_, at) => cellAt(width + at));
  // Surplus cells mean that the row's values have shifted. Skipped columns are then shown too,
  // since one may hold the next column's value.
  const shown = columns.filter(({ fieldTitle }) => surplus.length > 0 || fieldTitle !== undefined);
  return [...shown.map((column) => cellAt(column.index, column)), ...surplus];
}

/** The first rejected rows of an import that is done and not undone, or why they cannot be mended. */
export async function listMendable(
  actor: Actor,
  summary: ImportSummary,
  locale: Locale,
): Promise<{ rows: MendableRow[] } | { problem: Problem }> {
  try {
    const { layout } = await mendableBatch(db(), actor, summary);
    if (!summary.dataset) throw new Refusal("not_found", "rejected_rows_gone");
    const { fields } = await getView(actor, summary.dataset.id);
    choicesFrom(layout, fields);
    const columns = layout.columns.map((column) => {
      const field = fieldFor(fields, column);
      const fieldTitle = field && localize(field.title, locale);
      return { ...column, type: field?.type ?? column.type, fieldTitle };
    });
    const rows = await firstRejected(db(), summary.id, ROWS_ON_THE_PAGE);
    return {
      rows: rows.map((row) => ({ line: row.line, cells: cellsOf(row, columns, layout.width) })),
    };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { problem: { code: error.code, params: error.params } };
  }
}
