import { eq, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { invalidValues, type Problem } from "@/lib/errors/refusal";

/** What to call a user on a page. Null for a closed account. */
export const DISPLAY_NAME: SQL<string | null> =
  sql`coalesce(nullif(${users.name}, ''), ${users.login})`;

function sameLetters(column: PgColumn, typed: string): SQL {
  return eq(sql`lower(${column})`, sql`lower(${typed})`);
}

/** Matches the user with this login or e-mail address, in either case. */
export function isNamed(typed: string): SQL {
  return sameLetters(typed.includes("@") ? users.email : users.login, typed);
}

/** Refuses a login or an address that belongs to anybody but `ownerId`. */
export async function requireFreeNames(
  tx: Transaction,
  names: { login?: string; email?: string },
  ownerId?: number,
): Promise<void> {
  const taken: Record<string, Problem> = {};
  for (const kind of ["login", "email"] as const) {
    const name = names[kind];
    if (name === undefined) continue;
    const [holder] = await tx.select({ id: users.id }).from(users).where(isNamed(name));
    if (holder && holder.id !== ownerId) taken[kind] = { code: `${kind}_taken` };
  }
  if (Object.keys(taken).length > 0) throw invalidValues(taken);
}
