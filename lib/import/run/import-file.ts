import { type Transaction, transaction } from "@/db/connection";
import type { Locale } from "@/lib/base/i18n/texts";
import type { Pairs } from "@/lib/datastore/write";
import { type Actor, requireSomewhere } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { countColumns, recordBatch, updateBatch } from "../batches/batch";
import type { InputFile } from "../input-file";
import type { MergeCounts } from "../keyed/counts";
import type { KeyOptions } from "../keyed/key";
import { withSavedKey } from "../keyed/saved-key";
import type { StagedFile } from "../keyed/stage-file";
import { followFields } from "../mapping/follow-fields";
import type { ImportPlan } from "../mapping/plan";
import { mappingFromSaved } from "../mapping/saved-mapping";
import { savedSettingsFor } from "../mapping/saved-settings";
import type { UsualReading } from "../mapping/usual-reading";
import { type Analysis, previewTable } from "../read/analysis";
import type { ReadSettings, Warning } from "../read/settings";
import { openTable, type Table } from "../read/table";
import { noteContinued } from "../rejected/continued";
import { noteEdition } from "../rejected/edition";
import { layoutOf } from "../rejected/layout";
import { type Origin, readAsOrigin, warnOfRepeats } from "../rejected/origin";
import { type RejectedSpool, withRejectedSpool } from "../rejected/spool";
import { storeRejected } from "../rejected/store";
import type { BadValue, RejectedRow } from "./convert";
import { type DestinationOptions, prepareDestination } from "./destination";
import { type PassOptions, retryIfRevised } from "./file-pass";
import { NeedsStaging, storeRows } from "./store-rows";

export interface ImportResult extends MergeCounts {
  /** The id of the import's batch. */
  id: number;
  /** The identifiers of the key's fields. Empty if the import had no key. */
  key: string[];
  rejected: number;
  warnings: Warning[];
  /** The first hundred bad values of the rejected rows. */
  badValues: BadValue[];
}

export interface ImportOptions extends DestinationOptions, PassOptions, KeyOptions {
  settings?: ReadSettings | undefined;
  /** Decides for a column whose numbers or dates can all be read in two ways. */
  usualReading?: UsualReading | undefined;
  /** Gets the analysis of the first rows, before anything is planned. It may refuse the file. */
  onOpen?: ((start: Analysis) => void) | undefined;
  /** Gets the plan before records are written by it, and again if the whole file revises it. */
  onPlan?: ((plan: ImportPlan, analysis: Analysis) => void) | undefined;
  /** The language of the reasons in the file of rejected rows. */
  locale?: Locale | undefined;
  /** Runs before an update by key writes anything. It may refuse the file. */
  beforeMerge?: ((file: StagedFile) => Promise<void>) | undefined;
  /** The batch of an upload. If it is left out, a new batch is recorded. */
  batchId?: number | undefined;
  /** Last in the transaction, for what must be committed together with the records. */
  beforeCommit?:
    | ((tx: Transaction, result: ImportResult, view: DatasetView) => Promise<void>)
    | undefined;
}

/** Opens a file. The dataset's import settings fill in what the options leave open. */
export async function openImport<Options extends ImportOptions>(
  actor: Actor,
  file: InputFile,
  given: Options,
): Promise<{ table: Table; start: Analysis; options: Options; origin: Origin | undefined }> {
  requireSomewhere(actor, "import_from_file");
  if (given.publish) requireSomewhere(actor, "edit_record_metadata");
  const found = given.mustBeNew ? undefined : await savedSettingsFor(actor, given.dataset, file);
  const current = found ? followFields(given, found.fields) : given;
  const keyed = { ...current, ...withSavedKey(current, found) };
  const saved = given.mapping ? undefined : found;
  const settings = Object.entries(given.settings ?? {}).filter(([, value]) => value !== undefined);
  const reading = { ...saved?.reading, ...Object.fromEntries(settings) };
  const origin = found?.origin;
  const opened = await openTable(file, reading, given);
  const table = warnOfRepeats(await readAsOrigin(opened, origin), origin, keyed.key);
  const usual = given.usualReading;
  if (usual && usual.delimiter === table.grid.settings.delimiter) {
    table.usualSpellings = new Map(usual.columns.map((column) => [column.identifier, column]));
  }
  const start = previewTable(table).analysis;
  const options = saved ? { ...keyed, mapping: mappingFromSaved(saved, start, table) } : keyed;
  return { table, start, options, origin };
}

/**
 * Imports a file as one batch, all or nothing. With a key it updates the dataset, and otherwise it
 * adds every row. Types and spellings are decided by all rows, yet most files are read only once:
 * the import starts with a plan from the first rows and checks it against the rest as it goes. If
 * the plan was wrong, the import is rolled back and run again, with its progress back at zero.
 */
export async function importFile(
  actor: Actor,
  file: InputFile,
  given: ImportOptions,
): Promise<ImportResult> {
  const { table, start, options, origin } = await openImport(actor, file, given);
  options.onOpen?.(start);

  async function write(
    tx: Transaction,
    analysis: Analysis,
    optimistic: boolean,
    spool: RejectedSpool,
  ) {
    const destination = await prepareDestination(tx, actor, analysis, options);
    const { view } = destination.locked;
    options.onPlan?.(destination.plan, analysis);
    const id = options.batchId ?? (await recordBatch(tx, actor, file));
    if (origin?.sharesRows) await noteContinued(tx, origin.id, id);
    const followed = {
      ...followFields(options, destination.fields),
      async onRejected(rows: RejectedRow[], whole: Analysis) {
        if (options.skipInvalid) await spool.add(rows);
        await options.onRejected?.(rows, whole);
      },
      onPaired: async (pairs: Pairs) => (spool.isEmpty ? undefined : noteEdition(tx, id, pairs)),
    };
    const run = { ...destination, tx, batchId: id, table, analysis, options: followed };
    const result = { id, ...(await storeRows(run, optimistic)) };
    const { warnings, badValues, key } = result;
    await storeRejected(tx, id, spool.rows());
    const layout = spool.isEmpty
      ? null
      : layoutOf(analysis, destination.plan, view.fields, { ...options, key });
    await updateBatch(tx, id, {
      ...{ state: "done", datasetId: view.dataset.id, warnings, badValues, layout },
      sheet: analysis.settings.sheet,
      ...countColumns(result, result.key.length > 0),
    });
    options.signal?.throwIfAborted();
    await options.beforeCommit?.(tx, result, view);
    return result;
  }

  const attempt = (optimistic: boolean) =>
    retryIfRevised(start, (analysis) =>
      withRejectedSpool((spool) =>
        transaction((tx) => write(tx, analysis, optimistic, spool), { pool: "bulk" }),
      ),
    );
  return attempt(true).catch((error) => {
    if (error instanceof NeedsStaging) return attempt(false);
    throw error;
  });
}
