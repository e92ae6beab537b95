import { sql } from "drizzle-orm";
import { type Transaction, transaction } from "@/db/connection";
import { type Actor, requireRight } from "@/lib/model/access/actor";

/** One at a time, so that slugs stay unique, places have no gaps and the log has true old values. */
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
