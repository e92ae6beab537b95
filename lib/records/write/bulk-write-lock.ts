import { sql } from "drizzle-orm";
import type { Change } from "./change";

/**
 * Takes the lock that lets only one long change of a dataset's existing records run at a time. Two
 * at once could deadlock on rows, and two imports by key would both add the same new key.
 */
export async function lockForBulkWrite({
  tx,
  description,
}: Pick<Change, "tx" | "description">): Promise<void> {
  await tx.execute(
    sql`select pg_advisory_xact_lock(hashtext('datacamp.merge'), ${description.dataset.id}::int)`,
  );
}
