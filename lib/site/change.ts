import { sql } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { type Actor, requireRight } from "@/lib/model/access/actor";

/**
 * Runs a change of the site's settings or pages under one lock, so that slugs stay unique,
 * positions have no gaps and the audit log gets the true old values.
 */
export async function changeSite<Result>(
  actor: Actor,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  requireRight(actor, "edit_site");
  return transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('datacamp.site'))`);
    return work(tx);
  });
}
