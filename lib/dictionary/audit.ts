import { eq, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { AuditChanges } from "@/db/schema/audit";
import { datasets } from "@/db/schema/dictionary";
import { type AuditAction, type AuditSubject, recordAudit } from "@/lib/audit/record";
import type { Actor } from "@/lib/model/access/actor";
import type { Category, Dataset, Field } from "@/lib/model/dataset";

type Audit<Subject> = (
  tx: Transaction,
  actor: Actor,
  subject: Subject,
  action: AuditAction,
  changes?: AuditChanges,
) => Promise<void>;

function auditOf<Subject extends Category | Dataset | Field>(
  subject: AuditSubject,
  datasetOf: (subject: Subject) => number | undefined,
): Audit<Subject> {
  return (tx, actor, item, action, changes) => {
    const about = { subjectId: item.id, datasetId: datasetOf(item), label: item.identifier };
    return recordAudit(tx, actor, { subject, action, changes, ...about });
  };
}

export const auditCategory: Audit<Category> = auditOf("category", () => undefined);
export const auditDataset: Audit<Dataset> = auditOf("dataset", (dataset) => dataset.id);
export const auditField: Audit<Field> = auditOf("field", (field) => field.datasetId);

/**
 * Sets the datasets' `updatedAt`. Call it only for a change that a visitor could notice, or the
 * date would reveal hidden work.
 */
export async function touchDatasets(tx: Transaction, which: SQL): Promise<void> {
  await tx.update(datasets).set({ updatedAt: sql`clock_timestamp()` }).where(which);
}

export function touchDataset(tx: Transaction, dataset: Dataset): Promise<void> {
  return touchDatasets(tx, eq(datasets.id, dataset.id));
}
