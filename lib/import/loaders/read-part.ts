import { Refusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import type { InputFile } from "../input-file";
import { type ImportPlan, planImport } from "../mapping/plan";
import { mappingFromSaved } from "../mapping/saved-mapping";
import type { SavedSettings } from "../mapping/saved-settings";
import { previewTable } from "../read/analysis";
import { filledCount, type Row } from "../read/grid";
import type { ReadSettings } from "../read/settings";
import { openTable, type Table } from "../read/table";
import { type Converter, InvalidRows } from "../run/convert";
import { isNdjson, openNdjson } from "./ndjson";
import type { LoaderOptions } from "./open";

/**
 * These are never detected, because a guess could differ from part to part with nobody there to
 * notice.
 */
const DEFAULT_SETTINGS: ReadSettings = { encoding: "utf-8", decimal: ".", dateOrder: "ymd" };

export async function openPart(
  file: InputFile,
  saved: SavedSettings,
  loaderOptions: LoaderOptions,
): Promise<Table> {
  // The saved header position is ignored: it is for whole files, and a part always starts with its
  // header.
  const { encoding, delimiter, decimal, dateOrder } = saved.reading;
  const given = Object.entries({
    encoding,
    delimiter,
    decimal,
    dateOrder,
    ...loaderOptions.settings,
  });
  const settings = {
    ...DEFAULT_SETTINGS,
    ...Object.fromEntries(given.filter(([, value]) => value)),
  };
  if (await isNdjson(file)) return openNdjson(file, settings);
  return openTable(file, { ...settings, headerLines: 1, titleLine: 1, keepRows: true });
}

export function planPart(
  table: Table,
  { fields }: DatasetView,
  saved: SavedSettings,
  { unknownColumns }: LoaderOptions,
): ImportPlan {
  const { analysis } = previewTable(table);
  // A JSON object's properties have no order, so a saved column position such as `#3` must not
  // apply to NDJSON.
  const byName = { ...table, ours: table.ours || table.header.lines === 0 };
  const mapping = mappingFromSaved(saved, analysis, byName);
  const plan = planImport(analysis, fields, { mapping, unknownColumns });
  if (plan.newFields.length > 0) throw new Refusal("conflict", "loader_needs_fields");
  return plan;
}

/**
 * Every non-empty row below the header. Totals and notes are not looked for, since programs send
 * none.
 */
export async function* recordsOf({ grid, header }: Table): AsyncGenerator<Row[]> {
  for await (const rows of grid.rows()) {
    yield rows.filter((row) => row.line > header.lines && filledCount(row) > 0);
  }
}

/**
 * The refusal of a part with bad values. It lists each as `LINE.FIELD`, because a refused part is
 * not stored and there is nowhere else to look them up.
 */
export function badRows(converter: Converter): Refusal {
  const { kind, code, params, badValues } = new InvalidRows(converter);
  const named = badValues.map(({ line, field, problem }) => [
    field ? `${line}.${field}` : line,
    problem,
  ]);
  return new Refusal(kind, code, params, Object.fromEntries(named));
}
