import { and, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Transaction } from "@/db/connection";
import { users } from "@/db/schema/accounts";
import { invalidValues, type Problem } from "@/lib/base/errors/refusal";

// Decomposing splits each accent from its letter, so that it can be dropped.
function folded(text: SQL): SQL {
  return sql`lower(regexp_replace(normalize(${text}, NFKD), '[\\u0300-\\u036f]', '', 'g'))`;
}

/** Matches where every word of the search is in one of the names, ignoring case and accents. */
export function namesContain(names: SQLWrapper[], search: string): SQL | undefined {
  const all = folded(sql`concat_ws(' ', ${sql.join(names, sql`, `)})`);
  const words = search.split(/[\s\0]+/).filter(Boolean);
  return and(...words.map((word) => sql`strpos(${all}, ${folded(sql`${word}::text`)}) > 0`));
}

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
