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

/** A guess could differ from part to part, and nobody would see it. So there is none of these. */
const DEFAULT_SETTINGS: ReadSettings = { encoding: "utf-8", decimal: ".", dateOrder: "ymd" };

export async function openPart(
  file: InputFile,
  saved: SavedSettings,
  loaderOptions: LoaderOptions,
): Promise<Table> {
  // Where the header stands is saved for whole files. A part always begins with it.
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
  // The names of an object have no order, so a saved place such as `#3` means nothing for them.
  const byName = { ...table, ours: table.ours || table.header.lines === 0 };
  const mapping = mappingFromSaved(saved, analysis, byName);
  const plan = planImport(analysis, fields, { mapping, unknownColumns });
  if (plan.newFields.length > 0) throw new Refusal("conflict", "loader_needs_fields");
  return plan;
}

/** Every row below the header. A program sends neither totals nor notes. */
export async function* recordsOf({ grid, header }: Table): AsyncGenerator<Row[]> {
  for await (const rows of grid.rows()) {
    yield rows.filter((row) => row.line > header.lines && filledCount(row) > 0);
  }
}

/** Names each bad value as `LINE.FIELD`, since a refused part leaves no import to look them up in. */
export function badRows(converter: Converter): Refusal {
  const { kind, code, params, badValues } = new InvalidRows(converter);
  const named = badValues.map(({ line, field, problem }) => [
    field ? `${line}.${field}` : line,
    problem,
  ]);
  return new Refusal(kind, code, params, Object.fromEntries(named));
}
