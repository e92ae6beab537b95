import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import { type Actor, requireRight } from "@/lib/access/actor";
import { changeRecords } from "@/lib/records/change";
import { type BadValue, Converter, InvalidRows, type RejectedRow } from "./convert";
import { type DestinationOptions, prepareDestination } from "./destination";
import { planImport } from "./plan";
import { type Analysis, previewTable, Reading, type ReadOptions } from "./read/analysis";
import type { ReadSettings, Warning } from "./read/settings";
import { openTable, type Table } from "./read/table";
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
  /** Last in the transaction, for what must be committed together with the records. */
  beforeCommit?: ((tx: Transaction, result: ImportResult) => Promise<void>) | undefined;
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
  const [batch] = await tx
    .insert(batches)
    .values({ datasetId: locked.view.dataset.id, fileName: source.name, createdBy: actor.userId })
    .returning({ id: batches.id });
  if (!batch) throw new Error("The batch was not recorded.");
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
    batchId: batch.id,
    fresh,
  });
  await tx.update(batches).set({ createdCount: created }).where(eq(batches.id, batch.id));
  const { rejected, badValues } = converter;
  const result = { ...batch, created, updated: 0, unchanged: 0, rejected, warnings, badValues };
  options.signal?.throwIfAborted();
  await options.beforeCommit?.(tx, result);
  return result;
}

/**
 * Imports a file as one batch, all or nothing. Types and spellings come from all rows, yet most
 * files are read once: the import starts on what the first rows say and surveys the rest on its way.
 * Only if they disagree is it rolled back and run again, with its progress from zero.
 */
export async function importFile(
  actor: Actor,
  source: FileSource,
  options: ImportOptions,
): Promise<ImportResult> {
  requireRight(actor, "import_from_file");
  if (options.publish) requireRight(actor, "edit_record_metadata");
  const table = await openTable(source, options.settings, options);
  const attempt = (analysis: Analysis) =>
    transaction((tx) => write(tx, { actor, source, table, options }, analysis), { pool: "bulk" });
  try {
    return await attempt(previewTable(table).analysis);
  } catch (error) {
    if (error instanceof Revised) return attempt(error.analysis);
    throw error;
  }
}
