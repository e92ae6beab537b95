import { sql } from "drizzle-orm";
import type { Change } from "./change";

/**
 * Makes the long changes of a dataset's existing records run one after another. Two at once could
 * each wait for rows that the other holds, and two imports by key would both add a new key.
 */
export async function lockForBulkWrite({
  tx,
  description,
}: Pick<Change, "tx" | "description">): Promise<void> {
  await tx.execute(
    sql`select pg_advisory_xact_lock(hashtext('datacamp.merge'), ${description.dataset.id}::int)`,
  );
}
