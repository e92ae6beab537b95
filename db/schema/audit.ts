import { bigint, index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { users } from "./accounts";

export const AUDIT_SUBJECTS = [
  "user",
  "role",
  "settings",
  "page",
  "category",
  "dataset",
  "field",
  "record",
  "comment",
] as const;

export const AUDIT_ACTIONS = [
  "created",
  "changed",
  "removed",
  "reordered",
  "blocked",
  "unblocked",
  "closed",
  "rights_changed",
  "password_changed",
  "password_link_issued",
  "password_link_cancelled",
  "key_issued",
  "key_ended",
  "hidden",
  "kept",
  "restored",
] as const;

/** The old and the new JSON value of each property that changed. */
export type AuditChanges = Record<string, [before: unknown, after: unknown]>;

export const auditLog = pgTable(
  "audit_log",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    at: momentNow(),
    /** Who acted. Null for a `datacamp` command. */
    userId: integer().references(() => users.id),
    subject: text({ enum: AUDIT_SUBJECTS }).notNull(),
    // No foreign keys: an entry outlives what it is about.
    subjectId: integer(),
    /** The dataset that the subject is or belongs to, so that readers can apply visibility. */
    datasetId: integer(),
    /** What the subject was called at the time: a login or an identifier. */
    label: text().notNull().default(""),
    action: text({ enum: AUDIT_ACTIONS }).notNull(),
    changes: jsonb().$type<AuditChanges>().notNull().default({}),
  },
  (table) => [index().on(table.subject, table.subjectId)],
);
