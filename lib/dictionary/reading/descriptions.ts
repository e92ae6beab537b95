import { arrayContains, asc, eq, type SQL } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { categories, datasets, fields } from "@/db/schema/dictionary";
import type { Description } from "@/lib/model/dataset";
import { isIdentifier } from "@/lib/model/text/identifier";

/**
 * Loads descriptions without regard to rights. Pass them through `viewOf` before showing them to
 * anyone.
 */
export async function loadDescriptions(db: Db, where?: SQL): Promise<Description[]> {
  const rows = await db
    .select({ dataset: datasets, category: categories, field: fields })
    .from(datasets)
    .leftJoin(categories, eq(categories.id, datasets.categoryId))
    .leftJoin(fields, eq(fields.datasetId, datasets.id))
    .where(where)
    .orderBy(asc(datasets.id), asc(fields.position));
  const descriptions = new Map<number, Description>();
  for (const { dataset, category, field } of rows) {
    const description = descriptions.get(dataset.id) ?? { dataset, category, fields: [] };
    descriptions.set(dataset.id, description);
    if (field) description.fields.push(field);
  }
  return [...descriptions.values()];
}

/** By id, by identifier, or by an identifier that it used to have. */
export async function loadDescription(
  db: Db,
  dataset: string | number,
): Promise<Description | undefined> {
  if (typeof dataset === "string" ? !isIdentifier(dataset) : dataset !== (dataset | 0)) {
    return undefined;
  }
  const first = async (where: SQL) => (await loadDescriptions(db, where))[0];
  if (typeof dataset === "number") return first(eq(datasets.id, dataset));
  return (
    (await first(eq(datasets.identifier, dataset))) ??
    first(arrayContains(datasets.formerIdentifiers, [dataset]))
  );
}
