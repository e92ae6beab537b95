// The dry run of an import by key: reads a whole file and reports what importing it would change.

import { type Transaction, transaction } from "@/db/connection";
import { lockDataset } from "@/lib/dictionary/lock";
import type { JobKind } from "@/lib/jobs/kind";
import type { Actor } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { updateBatch } from "../batches/batch";
import { ownBatch } from "../batches/get-import";
import { IMPORT_JOBS } from "../batches/list-imports";
import type { Choices } from "../choices";
import type { InputFile } from "../input-file";
import type { NewField } from "../mapping/mapping";
import { planImport } from "../mapping/plan";
import type { Analysis } from "../read/analysis";
import type { Table } from "../read/table";
import type { BadValue } from "../run/convert";
import { FilePass, retryIfRevised } from "../run/file-pass";
import { type ImportOptions, openImport } from "../run/import-file";
import { uploadedFile } from "../uploads/uploads";
import { type Comparison, compareStaged } from "./compare";
import { plannedKey } from "./key";
import { KeyedConverter } from "./keyed-converter";
import { stagedFields, stageFile } from "./stage-file";

/** The percentage of the progress bar that reading the file takes. Comparing takes the rest. */
const READING_SHARE = 80;

export interface FileComparison extends Comparison {
  key: string[];
  rejected: number;
  badValues: BadValue[];
  newFields: Field[];
  /** The statuses of the records that the samples may quote. */
  statuses: readonly Status[];
}

/**
 * A placeholder for a field that the import would add. Its id is negative, so no history matches
 * it.
 */
function toBeAdded({ identifier, title, type }: NewField, at: number): Field {
  const names = { identifier, title: { en: title }, formerIdentifiers: [] as string[] };
  return { ...names, id: -1 - at, type, expression: null } as Field;
}

async function compare(
  tx: Transaction,
  actor: Actor,
  { table, analysis }: { table: Table; analysis: Analysis },
  options: ImportOptions,
): Promise<FileComparison> {
  const locked = await lockDataset(tx, actor, options.dataset, "records");
  const { view, description } = locked;
  const plan = planImport(analysis, view.fields, options);
  const seen = description.fields.filter(({ id }) => view.fields.some((field) => field.id === id));
  const newFields = plan.newFields.map(toBeAdded);
  const all = [...seen, ...newFields];
  const [fields, key] = [stagedFields(all, plan), plannedKey(all, options.key ?? [], plan)];
  const identifiersOf = (some: Field[]) => some.map(({ identifier }) => identifier);
  const converter = new KeyedConverter(table, plan, key, identifiersOf(fields));
  const pass = new FilePass(table, converter, { analysis, plan, fields: view.fields }, options);
  const staged = await stageFile(tx, { fields, key }, pass);
  const compared = await compareStaged(tx, locked, staged, { ...options, key });
  const { rejected, badValues } = converter;
  const warnings = [...pass.warnings, ...compared.warnings];
  const quoted = { key: identifiersOf(key), newFields, statuses: view.statuses };
  return { ...compared, ...quoted, rejected, badValues, warnings };
}

/** What importing the good rows of a file by key would do to a dataset. It changes nothing. */
export async function compareFile(
  actor: Actor,
  file: InputFile,
  given: ImportOptions,
): Promise<FileComparison> {
  const { table, start, options } = await openImport(actor, file, {
    ...given,
    skipInvalid: true,
  });
  return retryIfRevised(start, (analysis) =>
    transaction((tx) => compare(tx, actor, { table, analysis }, options), { pool: "bulk" }),
  );
}

export const compareJob: JobKind<{ id: number }, null> = {
  name: IMPORT_JOBS.comparing,
  async run({ id }, job) {
    const batch = await ownBatch(job.actor, id);
    const { target, ...choices } = batch.choices as Choices & { target: { datasetId: number } };
    const comparison = await compareFile(job.actor, uploadedFile(batch), {
      ...choices,
      dataset: target.datasetId,
      unknownColumns: "skip",
      signal: job.signal,
      onProgress: (share) => job.progress(share * READING_SHARE, 100),
    });
    await transaction(async (tx) => {
      await updateBatch(tx, id, { comparison });
      await job.finish(tx, null);
    });
    return null;
  },
};
