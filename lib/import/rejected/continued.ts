// Rejected rows that were loaded as an import of their own stay in the list of the first import,
// so that undoing the later one changes nothing there. Until then they must not be mended again.

import { and, eq, inArray, isNull, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import type { Layout } from "./layout";

/** Also locks the first import, so that nobody mends its rows while the later one stores them. */
export async function noteContinued(
  tx: Transaction,
  originId: number,
  laterId: number,
): Promise<void> {
  const { layout } = batches;
  const ids = sql`coalesce(${layout} -> 'continuedBy', '[]') || to_jsonb(${laterId}::int)`;
  await tx
    .update(batches)
    .set({ layout: sql`jsonb_set(${layout}, '{continuedBy}', ${ids})` })
    .where(eq(batches.id, originId));
}

/** Whether a later import has loaded these rejected rows, and has not been undone. */
export async function isContinued(on: Db, { continuedBy = [] }: Layout): Promise<boolean> {
  if (continuedBy.length === 0) return false;
  const standing = and(inArray(batches.id, continuedBy), isNull(batches.undoneAt));
  return (await on.$count(batches, standing)) > 0;
}
