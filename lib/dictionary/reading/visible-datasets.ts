import { eq, isNotNull, type SQL, sql } from "drizzle-orm";
import { datasets } from "@/db/schema/dictionary";
import { type Actor, can, canEverywhere } from "@/lib/model/access/actor";

/** `seesDataset` as a condition on `datasets`. It never holds where an outer join found no dataset. */
export function visibleDatasets(actor: Actor): SQL {
  if (canEverywhere(actor, "view_hidden_datasets")) return isNotNull(datasets.id);
  const published = eq(datasets.published, true);
  if (actor.userId === null || !can(actor, "create_dataset")) return published;
  return sql`(${published} or ${eq(datasets.draftOwnerId, actor.userId)})`;
}
