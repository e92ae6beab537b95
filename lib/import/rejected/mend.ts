// Stores mended rows as part of the import that rejected them: under its batch, by its mapping and
// key, and without counting any record as missing.

import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { db, type Transaction, transaction } from "@/db/connection";
import { invalidValues, Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { LIMITS } from "@/lib/base/limits";
import type { Pairs } from "@/lib/datastore/write";
import { type LockedDataset, lockDataset } from "@/lib/dictionary/lock";
import { type Actor, canSomewhere } from "@/lib/model/access/actor";
import { lockForBulkWrite } from "@/lib/records/write/bulk-write-lock";
import { countColumns, updateBatch } from "../batches/batch";
import { datasetOf, requireFinished } from "../batches/batch-action";
import { getSummary, lockImport, ownBatch } from "../batches/get-import";
import type { ImportSummary } from "../batches/list-imports";
import type { InputFile } from "../input-file";
import { type ImportPlan, planImport } from "../mapping/plan";
import { TableScan } from "../read/analysis";
import { quotable } from "../read/grid";
import { pastLimit, type Warning } from "../read/settings";
import { openTable, type Table } from "../read/table";
import { MOST_LISTED, type RejectedRow, rejectedRow } from "../run/convert";
import { isUnitDoubt } from "../run/doubts";
import { storeRows } from "../run/store-rows";
import { withSpooled } from "../uploads/spool";
import { type Upload, uploadedFile } from "../uploads/uploads";
import {
  countOwnOutdated,
  editionCounts,
  forgetEdition,
  type Joined,
  joinEdition,
} from "./edition";
import type { Layout } from "./layout";
import { mendableBatch } from "./mendable";
import { typedRow, uploadedRows } from "./mended-rows";
import { choicesFrom, type MendedRows, mendedTable } from "./mended-table";
import { type RejectedSpool, withRejectedSpool } from "./spool";
import { countRejected, firstRejected, removeRejected, storeRejected } from "./store";

/** Long enough to wait for another editor's rows, and short enough for a request. */
const LOCK_TIMEOUT = { lockTimeout: 15_000 };
const FILE_LIMIT = { bytes: LIMITS.partBytes, code: "mend_file_too_large" } as const;

/** What became of the rows that were sent. */
export interface MendOutcome {
  stored: number;
  /** Rows that still do not fit. They stay in the list of rejected rows, as they were sent. */
  rejected: number;
  /** Rows that are not in the list of rejected rows, usually because they were mended before. */
  ignored: number;
  /** Warnings that the import did not have yet. */
  warnings: Warning[];
}

interface Mending {
  tx: Transaction;
  locked: LockedDataset;
  summary: ImportSummary;
  layout: Layout;
  spool: RejectedSpool;
}

/** Rejects the mended rows whose key another row of the same import already has. */
async function rejectRepeats(
  { spool }: Mending,
  table: Table,
  plan: ImportPlan,
  key: string[],
  lines: Set<number>,
): Promise<void> {
  const { index = 0, field } = plan.columns.find((column) => key.includes(column.field)) ?? {};
  const problem = { code: "key_in_import" } as const;
  for await (const rows of lines.size > 0 ? table.grid.rows() : []) {
    const rejected = rows
      .filter(({ line }) => lines.has(line))
      .map((row) => {
        const value = quotable(row.cells[index] ?? "");
        return rejectedRow(row, plan, [
          { line: row.line, column: index + 1, field, value, problem },
        ]);
      });
    if (rejected.length > 0) await spool.add(rejected);
  }
}

/**
 * The warnings that the import does not have yet. Its analysis covered the rejected rows too, so
 * most are known.
 */
function newWarnings(known: Warning[], found: Warning[]): Warning[] {
  const isKnown = (each: Warning) =>
    known.some((other) =>
      each.code === "cells_restored"
        ? isDeepStrictEqual(each, other)
        : each.code === other.code &&
          String(other.params.columns).includes(String(each.params.columns)),
    );
  return found.filter((each) => !isKnown(each) && !(isUnitDoubt(each) && known.some(isUnitDoubt)));
}

async function store(mending: Mending, mended: MendedRows, known: Warning[]): Promise<MendOutcome> {
  const { tx, locked, summary, layout, spool } = mending;
  const { id } = summary;
  const { actor, dataset, fields } = locked.view;
  const { mapping, key, warnings: lost } = choicesFrom(layout, fields);
  const table = mendedTable(layout, fields, mended);
  const scan = new TableScan(table);
  const lines: number[] = [];
  for await (const rows of scan.records()) for (const { line } of rows) lines.push(line);
  const ignored = mended.sent() - lines.length;
  if (lines.length === 0) return { stored: 0, rejected: 0, ignored, warnings: [] };

  let joined: Joined = { repeatedLines: [], found: [] };
  const options = {
    ...{ dataset: dataset.id, mapping, key, skipInvalid: true, keepSettings: true },
    unknownColumns: "skip" as const,
    missing: "keep" as const,
    publish: layout.publish && canSomewhere(actor, "edit_record_metadata"),
    onRejected: (rows: RejectedRow[]) => spool.add(rows),
    async onPaired(pairs: Pairs) {
      joined = await joinEdition(tx, id, pairs);
    },
  };
  const analysis = scan.analysis();
  const plan = planImport(analysis, fields, options);
  const outdatedBefore = await countOwnOutdated(tx, id);
  const run = { tx, locked, fields, created: false, batchId: id, table, analysis, plan, options };
  const result = await storeRows(run, false);
  await rejectRepeats(mending, table, plan, key, new Set(joined.repeatedLines));
  await removeRejected(tx, id, lines);
  await storeRejected(tx, id, spool.rows());

  const counts = await editionCounts(tx, dataset, summary, result, joined.found);
  counts.conflicts -= (await countOwnOutdated(tx, id)) - outdatedBefore;
  const warnings = newWarnings(known, [...lost, ...result.warnings]);
  const first = await firstRejected(tx, id, MOST_LISTED);
  if (first.length === 0) await forgetEdition(tx, id);
  await updateBatch(tx, id, {
    ...countColumns({ ...counts, rejected: await countRejected(tx, id) }, key.length > 0),
    badValues: first.flatMap(({ badValues }) => badValues).slice(0, MOST_LISTED),
    warnings: [...known, ...warnings],
  });
  const rejected = result.rejected + joined.repeatedLines.length;
  return { stored: lines.length - rejected, rejected, ignored, warnings };
}

/** `check` gets the rows that still do not fit, and may refuse so that nothing is changed. */
async function mend(
  actor: Actor,
  found: ImportSummary,
  rowsFor: (layout: Layout) => MendedRows,
  check?: (rejected: RejectedRow[]) => void,
): Promise<MendOutcome> {
  async function work(tx: Transaction, spool: RejectedSpool): Promise<MendOutcome> {
    // Lock in the same order as an undo, to avoid a deadlock: the dataset, the import, then the
    // bulk write lock.
    const locked = await lockDataset(tx, actor, datasetOf(found), "records", LOCK_TIMEOUT);
    const summary = await lockImport(tx, actor, found.id);
    requireFinished(summary);
    if (summary.keyed) await lockForBulkWrite({ tx, description: locked.description });
    const { batch, layout } = await mendableBatch(tx, actor, summary);
    const mending = { tx, locked, summary, layout, spool };
    const outcome = await store(mending, rowsFor(layout), batch.warnings as Warning[]);
    if (check) for await (const rows of spool.rows()) check(rows);
    return outcome;
  }
  return withRejectedSpool((spool) => transaction((tx) => work(tx, spool), { pool: "bulk" }));
}

async function findMendable(actor: Actor, id: number | string): Promise<ImportSummary> {
  const found = await getSummary(db(), actor, id);
  requireFinished(found);
  await mendableBatch(db(), actor, found);
  return found;
}

const mendedRowSchema = z.object({
  line: z.int().positive(),
  /** The cells' texts, by their index in the imported file, from 0. */
  cells: z.record(z.string().regex(/^\d{1,5}$/), z.string()),
});

/** Stores one row with the cells that an editor typed, or refuses it cell by cell. */
export async function mendRow(
  actor: Actor,
  id: number | string,
  input: z.input<typeof mendedRowSchema>,
): Promise<MendOutcome> {
  const found = await findMendable(actor, id);
  const { line, cells } = validate(mendedRowSchema, input);
  return mend(
    actor,
    found,
    (layout) => typedRow(found.id, layout, line, cells),
    (rejected) => {
      const bad = rejected.flatMap(({ badValues }) => badValues);
      throw invalidValues(
        Object.fromEntries(bad.map((it) => [`cells.${it.column - 1}`, it.problem])),
      );
    },
  );
}

/** Stores those rows of a mended file that fit now. The others stay in the list, as they were sent. */
export async function mendFromFile(
  actor: Actor,
  id: number | string,
  file: InputFile,
): Promise<MendOutcome> {
  const found = await findMendable(actor, id);
  if (file.size > FILE_LIMIT.bytes) throw pastLimit(FILE_LIMIT.code, FILE_LIMIT.bytes);
  const table = await openTable(file);
  return mend(actor, found, (layout) => uploadedRows(found.id, layout, table));
}

/** Like `mendFromFile`, for a request's body. */
export async function mendFromStream(
  actor: Actor,
  id: number | string,
  upload: Upload,
): Promise<MendOutcome> {
  await findMendable(actor, id);
  return withSpooled(upload, (file) => mendFromFile(actor, id, file), FILE_LIMIT);
}

/**
 * Like `mendFromFile`, for a file that the actor's browser uploaded. `removeStaleUploads` deletes
 * it later.
 */
export async function mendFromUpload(
  actor: Actor,
  id: number | string,
  uploadId: number,
): Promise<MendOutcome> {
  const upload = await ownBatch(actor, uploadId);
  if (upload.state !== "uploading") throw new Refusal("conflict", "import_moved_on");
  return mendFromFile(actor, id, uploadedFile(upload));
}
