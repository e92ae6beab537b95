import { eq } from "drizzle-orm";
import { db, type Transaction, transaction } from "@/db/connection";
import { categories, datasets } from "@/db/schema/dictionary";
import { changesBetween } from "@/lib/audit/record";
import { Refusal } from "@/lib/base/errors/refusal";
import { validate } from "@/lib/base/errors/validate";
import { moved, storeOrder } from "@/lib/base/reorder";
import { type Actor, canSomewhere, type Right, requireEverywhere } from "@/lib/model/access/actor";
import type { Category } from "@/lib/model/dataset";
import { auditCategory, touchDatasets } from "../audit";
import { type CategoryInput, categorySchema } from "../schemas";
import { createCategory } from "./create-category";

/** Any of these opens the data dictionary. */
export const DICTIONARY_RIGHTS: readonly Right[] = [
  "edit_dataset_description",
  "create_dataset",
  "destroy_dataset",
];

/** All categories in their order, including the empty ones that visitors do not see. */
export async function listCategories(actor: Actor): Promise<Category[]> {
  if (!canSomewhere(actor, ...DICTIONARY_RIGHTS)) {
    requireEverywhere(actor, "edit_dataset_description");
  }
  return db().select().from(categories).orderBy(categories.position, categories.id);
}

/** One category, for an actor who may edit categories. */
export async function getCategory(actor: Actor, id: number): Promise<Category> {
  requireEverywhere(actor, "edit_dataset_description");
  const [category] = await db().select().from(categories).where(eq(categories.id, id));
  if (!category) throw new Refusal("not_found", "category_not_found");
  return category;
}

export function addCategory(actor: Actor, input: CategoryInput): Promise<Category> {
  return transaction((tx) => createCategory(actor, input, tx));
}

async function changeCategory(
  actor: Actor,
  id: number,
  change: (tx: Transaction, category: Category, all: Category[]) => Promise<void>,
): Promise<Category> {
  requireEverywhere(actor, "edit_dataset_description");
  return transaction(async (tx) => {
    const locked = await tx.select().from(categories).orderBy(categories.id).for("no key update");
    const all = locked.toSorted((a, b) => a.position - b.position);
    const category = all.find((each) => each.id === id);
    if (!category) throw new Refusal("not_found", "category_not_found");
    await change(tx, category, all);
    return category;
  });
}

/** Changes a category's texts. Its identifier stays, so that links to it keep working. */
export function updateCategory(
  actor: Actor,
  id: number,
  input: Omit<CategoryInput, "identifier">,
): Promise<Category> {
  return changeCategory(actor, id, async (tx, category) => {
    const wanted = validate(categorySchema.omit({ identifier: true }), input);
    const changes = changesBetween(category, wanted);
    if (Object.keys(changes).length === 0) return;
    await tx.update(categories).set(wanted).where(eq(categories.id, id));
    await touchDatasets(tx, eq(datasets.categoryId, id));
    await auditCategory(tx, actor, category, "changed", changes);
  });
}

/** `place` counts from 1. */
export function moveCategory(actor: Actor, id: number, place: number): Promise<Category> {
  return changeCategory(actor, id, async (tx, category, all) => {
    if (await storeOrder(tx, categories, moved(all, id, place))) {
      await auditCategory(tx, actor, category, "reordered");
    }
  });
}

/** Removes a category. Its datasets stay, without a category. */
export function removeCategory(actor: Actor, id: number): Promise<Category> {
  return changeCategory(actor, id, async (tx, category) => {
    await touchDatasets(tx, eq(datasets.categoryId, id));
    await tx.delete(categories).where(eq(categories.id, id));
    await auditCategory(tx, actor, category, "removed");
  });
}
