import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "@/db/connection";
import {
  type AUDIT_ACTIONS,
  type AUDIT_SUBJECTS,
  type AuditChanges,
  auditLog,
} from "@/db/schema/audit";
import type { Actor } from "@/lib/model/access/actor";

export type AuditSubject = (typeof AUDIT_SUBJECTS)[number];
export type AuditAction = (typeof AUDIT_ACTIONS)[number];

export interface AuditEntry {
  subject: AuditSubject;
  action: AuditAction;
  subjectId?: number;
  /** The dataset that the subject is or belongs to. */
  datasetId?: number;
  /** The subject's login or identifier. */
  label?: string;
  changes?: AuditChanges;
}

/** The properties of `after` that differ from `before`. Undefined ones were left alone. */
export function changesBetween(before: object, after: object): AuditChanges {
  const old = new Map(Object.entries(before));
  const changed = Object.entries(after).filter(
    ([name, value]) => value !== undefined && !isDeepStrictEqual(old.get(name) ?? null, value),
  );
  return Object.fromEntries(changed.map(([name, value]) => [name, [old.get(name) ?? null, value]]));
}

/** Logs a change in the transaction that makes it. An edit that changed nothing is left out. */
export async function recordAudit(tx: Transaction, actor: Actor, entry: AuditEntry): Promise<void> {
  const isEdit = entry.action === "changed" || entry.action === "rights_changed";
  if (isEdit && entry.changes && Object.keys(entry.changes).length === 0) return;
  await tx.insert(auditLog).values({ ...entry, userId: actor.userId });
}
