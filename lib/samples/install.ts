import { stringify } from "csv-stringify/sync";
import { sql } from "drizzle-orm";
import { type Db, db, transaction } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { createCategory } from "@/lib/dictionary/categories/create-category";
import { createDataset } from "@/lib/dictionary/datasets/create-dataset";
import { storeReference } from "@/lib/dictionary/fields/store-reference";
import type { Reference } from "@/lib/dictionary/schemas";
import { fileInMemory } from "@/lib/import/input-file";
import { importFile } from "@/lib/import/run/import-file";
import { requestChore } from "@/lib/jobs/jobs";
import { OPERATOR } from "@/lib/model/access/actor";
import type { Field } from "@/lib/model/dataset";
import { profileFields } from "@/lib/profiles/compute";
import type { Sample } from "./sample";
import { inventSamples } from "./samples";

/**
 * Whether no dataset or category was ever created. The id sequences show that even after all were
 * removed.
 */
async function isBrandNew(on: Db): Promise<boolean> {
  const used = await on.execute(
    sql`select from datasets_id_seq d, categories_id_seq c where d.is_called or c.is_called`,
  );
  return used.length === 0;
}

/**
 * Creates the samples' categories and datasets. Returns false if another server, started at the
 * same moment, did so first.
 */
function describe(samples: Sample[]): Promise<boolean> {
  return transaction(async (tx) => {
    await tx.execute(sql`lock table ${datasets} in exclusive mode`);
    if (!(await isBrandNew(tx))) return false;
    const referring: [Field, Reference][] = [];
    for (const category of new Set(samples.map((sample) => sample.category))) {
      const { id: categoryId } = await createCategory(OPERATOR, category, tx);
      for (const { dataset } of samples.filter((sample) => sample.category === category)) {
        const fields = dataset.fields.map((field) => ({ ...field, references: null }));
        const { view } = await createDataset(OPERATOR, { ...dataset, categoryId, fields }, tx);
        for (const [at, field] of view.fields.entries()) {
          const reference = dataset.fields[at]?.references;
          if (reference) referring.push([field, reference]);
        }
      }
    }
    // References are stored last, because a target may be created after the field that refers to
    // it.
    for (const [field, reference] of referring)
      await storeReference(tx, OPERATOR, field, reference);
    await tx.update(datasets).set({ sample: true });
    return true;
  });
}

/** Fills a portal that has never had a dataset. Returns whether it did. */
export async function installSamples(): Promise<boolean> {
  if (!(await isBrandNew(db()))) return false;
  const samples = inventSamples();
  if (!(await describe(samples))) return false;
  // In reverse, so that the first sample is imported last and leads the list of recently updated
  // datasets.
  for (const { dataset, records } of samples.toReversed()) {
    const columns = dataset.fields.flatMap((field) => (field.expression ? [] : field.identifier));
    const csv = stringify(records, { header: true, columns });
    const file = fileInMemory(`${dataset.identifier}.csv`, csv);
    await importFile(OPERATOR, file, { dataset: dataset.identifier, publish: true });
  }
  await requestChore(profileFields);
  return true;
}
