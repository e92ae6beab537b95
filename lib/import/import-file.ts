import { isDeepStrictEqual } from "node:util";
import { type Transaction, transaction } from "@/db/connection";
import { type Actor, requireRight } from "@/lib/access/actor";
import type { DatasetView } from "@/lib/access/view";
import { changeRecords } from "@/lib/records/change";
import { recordBatch, updateBatch } from "./batch";
import { type BadValue, Converter, InvalidRows, type RejectedRow } from "./convert";
import { type DestinationOptions, prepareDestination } from "./destination";
import { type Plan, planImport } from "./plan";
import { type Analysis, previewTable, Reading, type ReadOptions } from "./read/analysis";
import type { ReadSettings, Warning } from "./read/settings";
import { openTable, type Table } from "./read/table";
import { mappingFromSaved, savedSettingsFor } from "./saved-settings";
import type { FileSource } from "./source";

export interface ImportResult {
  /** Of the batch. */
  id: number;
  created: number;
  updated: number;
  unchanged: number;
  rejected: number;
  warnings: Warning[];
  /** The first hundred, of the rejected rows. */
  badValues: BadValue[];
}

export interface ImportOptions extends DestinationOptions, ReadOptions {
  settings?: ReadSettings | undefined;
  /** Imports the good rows, where a bad one would refuse the file with `InvalidRows`. */
  skipInvalid?: boolean | undefined;
  /** Gets each bad row once, also when the file is then refused. Must not use the transaction. */
  onRejected?: ((rows: RejectedRow[], analysis: Analysis) => Promise<void> | void) | undefined;
  /** Gets the plan before records are written by it, and again if the whole file revises it. */
  onPlan?: ((plan: Plan, analysis: Analysis) => void) | undefined;
  /** The batch of an upload. Without it, one is recorded. */
  batchId?: number | undefined;
  /** Last in the transaction, for what must be committed together with the records. */
  beforeCommit?:
    | ((tx: Transaction, result: ImportResult, view: DatasetView) => Promise<void>)
    | undefined;
}

/** Rolls back a run that trusted the start of the file, and carries what the whole of it says. */
class Revised extends Error {
  constructor(readonly analysis: Analysis) {
    super("The rest of the file is unlike its start.");
  }
}

interface Run {
  actor: Actor;
  source: FileSource;
  table: Table;
  options: ImportOptions;
}

async function write(tx: Transaction, run: Run, analysis: Analysis): Promise<ImportResult> {
  const { actor, source, table, options } = run;
  const {
    locked,
    plan,
    fields,
    created: fresh,
  } = await prepareDestination(tx, actor, analysis, options);
  options.onPlan?.(plan, analysis);
  const id = options.batchId ?? (await recordBatch(tx, actor, source));
  const identifiers = locked.description.fields.map(({ identifier }) => identifier);
  const converter = new Converter(table, plan, identifiers);
  const tentative = !analysis.complete;
  let warnings: Warning[] = [];

  async function* chunks() {
    const reading = new Reading(table);
    for await (const records of reading.records(options)) {
      if (tentative && converter.rejected > 0) continue;
      const { rows, rejected } = converter.convert(records);
      if (!tentative && rejected.length > 0) await options.onRejected?.(rejected, analysis);
      if (options.skipInvalid || converter.rejected === 0) yield rows;
    }
    const whole = reading.analysis();
    const final = planImport(whole, fields, options);
    const held = isDeepStrictEqual({ ...final, warnings: [] }, { ...plan, warnings: [] });
    if (tentative && (!held || converter.rejected > 0)) throw new Revised(whole);
    if (converter.rejected > 0 && !options.skipInvalid) throw new InvalidRows(converter);
    warnings = final.warnings;
  }

  const status = options.publish ? "published" : "new";
  const created = await changeRecords(tx, locked, (change) => change.append(chunks(), status), {
    batchId: id,
    fresh,
  });
  const { rejected, badValues } = converter;
  const counts = { createdCount: created, rejectedCount: rejected };
  const datasetId = locked.view.dataset.id;
  await updateBatch(tx, id, { state: "done", datasetId, ...counts, warnings, badValues });
  const result = { id, created, updated: 0, unchanged: 0, rejected, warnings, badValues };
  options.signal?.throwIfAborted();
  await options.beforeCommit?.(tx, result, locked.view);
  return result;
}

/**
 * Imports a file as one batch, all or nothing. Types and spellings come from all rows, yet most
 * files are read once: the import starts on what the first rows say and surveys the rest on its way.
 * Only if they disagree is it rolled back and run again, with its progress from zero.
 * Unless a mapping is given, the dataset's import settings fill in what the options leave open.
 */
export async function importFile(
  actor: Actor,
  source: FileSource,
  given: ImportOptions,
): Promise<ImportResult> {
  requireRight(actor, "import_from_file");
  if (given.publish) requireRight(actor, "edit_record_metadata");
  const saved = given.mapping ? undefined : await savedSettingsFor(actor, given.dataset, source);
  const settings = Object.entries(given.settings ?? {}).filter(([, value]) => value !== undefined);
  const table = await openTable(
    source,
    { ...saved?.reading, ...Object.fromEntries(settings) },
    given,
  );
  const start = previewTable(table).analysis;
  const options = saved ? { ...given, mapping: mappingFromSaved(saved, start, table) } : given;
  const attempt = (analysis: Analysis) =>
    transaction((tx) => write(tx, { actor, source, table, options }, analysis), { pool: "bulk" });
  try {
    return await attempt(start);
  } catch (error) {
    if (error instanceof Revised) return attempt(error.analysis);
    throw error;
  }
}
