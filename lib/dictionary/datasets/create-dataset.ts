import { eq } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { categories, datasets } from "@/db/schema/dictionary";
import { invalidValues } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { createTable } from "@/lib/datastore/schema";
import { type Actor, canEverywhere, requireRight } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Category } from "@/lib/model/dataset";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import { auditDataset } from "../audit";
import { appendFields } from "../fields/add-fields";
import { type LockedDataset, withView } from "../lock";
import { forgetFormerIdentifier, identifierTaken } from "../rename";
import { type NewDatasetInput, newDatasetSchema } from "../schemas";

export async function chosenCategory(
  tx: Transaction,
  id?: number | null,
): Promise<Category | null> {
  if (id === undefined || id === null) return null;
  const [category] = await tx.select().from(categories).where(eq(categories.id, id));
  if (!category) throw invalidValues({ categoryId: { code: "category_not_found" } });
  return category;
}

async function freeIdentifier(on: Db, title: string): Promise<string> {
  const taken = await on
    .select({ present: datasets.identifier, former: datasets.formerIdentifiers })
    .from(datasets);
  const identifiers = taken.flatMap(({ present, former }) => [present, ...former]);
  return suggestIdentifier(title, identifiers, "dataset");
}

/** The identifier that a new dataset with this title would get now. */
export function suggestDatasetIdentifier(actor: Actor, title: string): Promise<string> {
  requireRight(actor, "create_dataset");
  return freeIdentifier(db(), title);
}

/** Describes a dataset and creates its table. */
export async function createDataset(
  actor: Actor,
  input: NewDatasetInput,
  tx: Transaction,
): Promise<LockedDataset> {
  requireRight(actor, "create_dataset");
  const { fields = [], ...given } = validate(newDatasetSchema, input);
  const category = await chosenCategory(tx, given.categoryId);
  const identifier =
    given.identifier ?? (await freeIdentifier(tx, localize(given.title, FIRST_LOCALE)));
  const seenAnyway = given.published || canEverywhere(actor, "view_hidden_datasets");
  const [dataset] = await tx
    .insert(datasets)
    .values({ ...given, identifier, draftOwnerId: seenAnyway ? null : actor.userId })
    .onConflictDoNothing()
    .returning();
  if (!dataset) throw identifierTaken(identifier);
  await forgetFormerIdentifier(tx, identifier);
  await createTable(tx, dataset);
  await auditDataset(tx, actor, dataset, "created");
  const description = { dataset, category, fields: [] };
  return withView(actor, await appendFields(tx, actor, description, fields));
}

/** Like `createDataset`, in a transaction of its own. */
export async function defineDataset(actor: Actor, input: NewDatasetInput): Promise<DatasetView> {
  return (await transaction((tx) => createDataset(actor, input, tx))).view;
}
