// Finds and names the authors of audit entries, also by logins that they used to have. Former
// logins are read from the log's own entries, so this works for entries of every release, and they
// disappear when a closed account's entries are anonymised.
import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { auditLog } from "@/db/schema/audit";
import { rowId } from "@/lib/base/ids";

/** Every login that each account has or had. */
const LOGINS = sql`(
  select id as user_id, login from users where login is not null
  union select subject_id, changes -> 'login' ->> 0 from audit_log
  where subject = 'user' and changes ? 'login')`;

/** To be joined on `logins.user_id`. `logins.words` has an account's logins, for word search. */
export const LOGINS_BY_USER: SQL = sql`(
  select user_id, string_agg(login, ' ') as words from ${LOGINS} known group by user_id) logins`;

/**
 * Matches entries by their author. `#12` is the account with that id. Anything else is a login,
 * current or former, and never a display name.
 */
export function isByAuthor(typed: string): SQL {
  const number = /^#\s*(\d+)$/.exec(typed)?.[1];
  if (number !== undefined) {
    const { data: id } = rowId.safeParse(Number(number));
    return id === undefined ? sql`false` : eq(auditLog.userId, id);
  }
  if (typed.includes("\0")) return sql`false`;
  return sql`${auditLog.userId} in (
    select user_id from ${LOGINS} known where lower(login) = lower(${typed}))`;
}

/** Gives the login that a user had when an entry was written, if it has been changed since. */
export async function readFormerLogins(
  userIds: number[],
): Promise<(userId: number, entryId: number) => string | undefined> {
  const renames = await db()
    .select({
      id: auditLog.id,
      userId: auditLog.subjectId,
      before: sql<string>`${auditLog.changes} -> 'login' ->> 0`,
    })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.subject, "user"),
        inArray(auditLog.subjectId, userIds),
        sql`${auditLog.changes} ? 'login'`,
      ),
    )
    .orderBy(auditLog.id);
  return (userId, entryId) =>
    renames.find((rename) => rename.userId === userId && rename.id > entryId)?.before;
}
