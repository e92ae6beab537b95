import type { Transaction } from "@/db/connection";
import { categories } from "@/db/schema/dictionary";
import { type Actor, requireEverywhere } from "@/lib/access/actor";
import { validate } from "@/lib/errors/validate";
import { FIRST_LOCALE, localize } from "@/lib/i18n/texts";
import { auditCategory } from "./audit";
import { suggestIdentifier } from "./identifier";
import { identifierTaken } from "./rename";
import { type CategoryInput, categorySchema } from "./schemas";
import type { Category } from "./types";

/** The new category comes last. */
export async function createCategory(
  actor: Actor,
  input: CategoryInput,
  tx: Transaction,
): Promise<Category> {
  requireEverywhere(actor, "edit_dataset_description");
  const given = validate(categorySchema, input);
  const others = await tx.select().from(categories);
  const taken = others.map((other) => other.identifier);
  const identifier =
    given.identifier ?? suggestIdentifier(localize(given.title, FIRST_LOCALE), taken, "category");
  const position = Math.max(0, ...others.map((other) => other.position)) + 1;
  const [category] = await tx
    .insert(categories)
    .values({ ...given, identifier, position })
    .onConflictDoNothing()
    .returning();
  if (!category) throw identifierTaken(identifier);
  await auditCategory(tx, actor, category, "created");
  return category;
}
