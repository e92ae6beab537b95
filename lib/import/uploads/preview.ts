import { isRefusal, type Problem } from "@/lib/base/errors/refusal";
import { getView } from "@/lib/dictionary/reading/views";
import { type Actor, requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Value } from "@/lib/model/values/types";
import type { Batch } from "../batches/batch";
import type { Choices } from "../choices";
import { plannedKey } from "../keyed/key";
import { type SavedKey, withSavedKey } from "../keyed/saved-key";
import type { MissingRecords } from "../keyed/terms";
import type { Mapping } from "../mapping/mapping";
import { completeMapping, type ImportPlan, type MappingOptions, planImport } from "../mapping/plan";
import { mappingFromSaved } from "../mapping/saved-mapping";
import { savedSettingsFor } from "../mapping/saved-settings";
import { type Analysis, previewTable } from "../read/analysis";
import type { Row } from "../read/grid";
import type { ReadSettings } from "../read/settings";
import { openTable, type Table } from "../read/table";
import { readAsOrigin, warnOfRepeats } from "../rejected/origin";
import { type BadValue, Converter } from "../run/convert";
import { uploadedFile } from "./uploads";

const FIRST_ROWS = 8;
const BAD_ROWS = 4;
const UNNAMED = { formerIdentifiers: [], title: {}, expression: null };

export interface PreviewRow extends Row {
  /** One value for each column of the plan. */
  values: Value[];
  badValues: BadValue[];
}

export interface Preview {
  analysis: Analysis;
  /** With a target for every column. */
  mapping: Mapping;
  plan: ImportPlan;
  /** The key options that were chosen, or else the dataset's saved ones. */
  keyed: { key: string[]; missing: MissingRecords };
  /** Why the import cannot start with this mapping. */
  problem?: Problem;
  /** The first rows, and the first few that do not fit. */
  rows: PreviewRow[];
  /** How many of the `analysis.records` that were read do not fit. */
  rejected: number;
}

/**
 * The view of the target dataset. For a new dataset it is undefined, and the right to create one is
 * checked.
 */
export async function targetView(
  actor: Actor,
  { target }: Pick<Choices, "target">,
): Promise<DatasetView | undefined> {
  if ("datasetId" in target) return getView(actor, target.datasetId);
  requireRight(actor, "create_dataset");
  return undefined;
}

/**
 * Plans the import for the preview. A refused mapping gives a `problem` and does not throw, so that
 * the editor can fix it while seeing the values.
 */
function planToShow(
  analysis: Analysis,
  fields: DatasetView["fields"],
  { mapping, key }: MappingOptions,
): Pick<Preview, "plan" | "problem"> {
  try {
    return { plan: planImport(analysis, fields, { mapping, key }) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const problem = { code: error.code, params: error.params };
    if (error.code !== "mapping_lacks_required") {
      return { problem, plan: { columns: [], newFields: [], warnings: analysis.warnings } };
    }
    const optional = fields.map((field) => ({ ...field, required: false }));
    return { problem, plan: planImport(analysis, optional, { mapping }) };
  }
}

function keyToShow(
  choices: Choices,
  saved: SavedKey | undefined,
  fields: DatasetView["fields"],
  plan: ImportPlan,
): Pick<Preview, "keyed" | "problem"> {
  let keyed: Preview["keyed"] = { key: [], missing: "keep" };
  try {
    keyed = withSavedKey(choices, saved);
    const added = plan.newFields.map(({ identifier, type }) => ({ identifier, type, ...UNNAMED }));
    const key = plannedKey([...fields, ...added], keyed.key, plan);
    return { keyed: { ...keyed, key: key.map(({ identifier }) => identifier) } };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { keyed, problem: { code: error.code, params: error.params } };
  }
}

function sampleRows(
  table: Table,
  plan: ImportPlan,
  records: Row[],
): Pick<Preview, "rows" | "rejected"> {
  const converter = new Converter(table, plan);
  const rows: PreviewRow[] = [];
  let rejected = 0;
  for (const [at, record] of records.entries()) {
    const converted = converter.convertRow(record);
    const bad = converted.badValues.length > 0;
    if (bad) rejected++;
    if (at < FIRST_ROWS || (bad && rejected <= BAD_ROWS)) rows.push({ ...record, ...converted });
  }
  return { rows, rejected };
}

/** The upload as it is read without any setting, if it can be. */
async function detectedTable(batch: Batch): Promise<Table | undefined> {
  try {
    return await openTable(uploadedFile(batch), {}, { quick: true });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return undefined;
  }
}

export async function detectedSettings(batch: Batch): Promise<ReadSettings | undefined> {
  const table = await detectedTable(batch);
  return table && { ...table.grid.settings, headerLines: table.header.lines };
}

/** The names of the upload's sheets. Empty for a text file. */
export async function sheetsOf(batch: Batch): Promise<string[]> {
  return (await detectedTable(batch))?.grid.sheets ?? [];
}

/** Reads only the start of an upload. `byHeaders` ignores the dataset's saved mapping. */
export async function previewUpload(
  actor: Actor,
  batch: Batch,
  choices: Choices,
  byHeaders = false,
): Promise<Preview> {
  const view = await targetView(actor, choices);
  const fields = view?.fields ?? [];
  const file = uploadedFile(batch);
  const saved = view && (await savedSettingsFor(actor, view.dataset.id, file));
  const opened = await openTable(file, choices.settings, { quick: true });
  const key = choices.key ?? saved?.key;
  const table = warnOfRepeats(await readAsOrigin(opened, saved?.origin), saved?.origin, key);
  const { analysis, records } = previewTable(table);
  const useSaved = saved && !choices.mapping && !byHeaders;
  const given = useSaved ? mappingFromSaved(saved, analysis, table) : choices.mapping;
  const { mapping } = completeMapping(analysis.columns, fields, {
    mapping: given,
    unknownColumns: "skip",
  });
  const planned = planToShow(analysis, fields, { mapping, key });
  const keyed = keyToShow(choices, saved, fields, planned.plan);
  return { analysis, mapping, ...keyed, ...planned, ...sampleRows(table, planned.plan, records) };
}
