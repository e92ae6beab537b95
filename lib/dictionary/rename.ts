import { arrayContains, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { datasets, fields } from "@/db/schema/dictionary";
import { databaseCode } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import { renameInExpression } from "@/lib/datastore/derive";
import { type LockOptions, lockTable, renameColumn, renameTable } from "@/lib/datastore/schema";
import type { Dataset, Description, Field } from "@/lib/model/dataset";

const UNIQUE_VIOLATION = "23505";

export function identifierTaken(identifier: string): Refusal {
  const problem = { code: "identifier_taken", params: { identifier } } as const;
  return new Refusal("conflict", problem.code, problem.params, { identifier: problem });
}

/**
 * Removes an identifier from every dataset's former ones, so that an old link leads to the dataset
 * that had it last.
 */
export async function forgetFormerIdentifier(tx: Transaction, identifier: string): Promise<void> {
  await tx
    .update(datasets)
    .set({ formerIdentifiers: sql`array_remove(${datasets.formerIdentifiers}, ${identifier})` })
    .where(arrayContains(datasets.formerIdentifiers, [identifier]));
}

/** The caller has checked the right and holds the lock on the structure. */
export async function renameDataset(
  tx: Transaction,
  dataset: Dataset,
  identifier: string,
  lockOptions: LockOptions,
): Promise<void> {
  await tx
    .update(datasets)
    .set({ identifier, formerIdentifiers: [...dataset.formerIdentifiers, dataset.identifier] })
    .where(eq(datasets.id, dataset.id))
    .catch((error: unknown) => {
      throw databaseCode(error) === UNIQUE_VIOLATION ? identifierTaken(identifier) : error;
    });
  await forgetFormerIdentifier(tx, identifier);
  await lockTable(tx, dataset, lockOptions);
  await renameTable(tx, dataset, { ...dataset, identifier });
}

/**
 * Renames a field, its column and its uses in expressions. The word lists and the history need no
 * change, because they refer to a field by slot and by id.
 */
export async function renameField(
  tx: Transaction,
  description: Description,
  field: Field,
  identifier: string,
  lockOptions: LockOptions,
): Promise<void> {
  const old = field.identifier;
  for (const each of description.fields) {
    const former = each.formerIdentifiers.filter((name) => name !== identifier && name !== old);
    const expression =
      each.expression && (await renameInExpression(each.expression, old, identifier));
    const store = (changes: Partial<Field>) =>
      tx
        .update(fields)
        .set({ expression, ...changes })
        .where(eq(fields.id, each.id));
    if (each.id === field.id) {
      await store({ identifier, formerIdentifiers: [...former, old] });
    } else if (expression !== each.expression || former.length < each.formerIdentifiers.length) {
      await store({ formerIdentifiers: former });
    }
  }
  await lockTable(tx, description.dataset, lockOptions);
  await renameColumn(tx, description.dataset, field, { ...field, identifier });
}
