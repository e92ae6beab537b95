import { and, eq, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { type AuditChanges, auditLog } from "@/db/schema/audit";
import { type AuditAction, recordAudit } from "@/lib/audit/record";
import type { Actor } from "@/lib/model/access/actor";

export function auditUser(
  tx: Transaction,
  actor: Actor,
  user: { userId: number; login: string },
  action: AuditAction,
  changes?: AuditChanges,
): Promise<void> {
  const entry = { subjectId: user.userId, label: user.login, action, changes };
  return recordAudit(tx, actor, { subject: "user", ...entry });
}

/** Keeps what happened to the user, and drops what says who they were. */
export async function anonymizeAudit(tx: Transaction, userId: number): Promise<void> {
  await tx
    .update(auditLog)
    .set({ label: "", changes: sql`${auditLog.changes} - '{login,email,name,about}'::text[]` })
    .where(and(eq(auditLog.subject, "user"), eq(auditLog.subjectId, userId)));
}
