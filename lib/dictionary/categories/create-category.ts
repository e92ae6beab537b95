import type { Transaction } from "@/db/connection";
import { categories } from "@/db/schema/dictionary";
import { validate } from "@/lib/base/errors/validate";
import { FIRST_LOCALE, localize } from "@/lib/base/i18n/texts";
import { type Actor, requireEverywhere } from "@/lib/model/access/actor";
import type { Category } from "@/lib/model/dataset";
import { suggestIdentifier } from "@/lib/model/text/identifier";
import { auditCategory } from "../audit";
import { identifierTaken } from "../rename";
import { type CategoryInput, categorySchema } from "../schemas";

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
