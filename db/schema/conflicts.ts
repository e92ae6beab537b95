import { bigint, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "../columns";
import { users } from "./accounts";
import { datasets, fields } from "./dictionary";
import { batches } from "./imports";

/**
 * `kept`: an editor kept the record's value. `taken`: they took the file's. `outdated`: a later
 * file superseded the conflict. `agreed` was never a conflict: a file had the corrected value, so
 * the correction no longer needs protecting.
 */
const CONFLICT_STATES = ["open", "kept", "taken", "outdated", "agreed"] as const;

/**
 * A value or status that an import by key did not overwrite, because an editor had corrected or
 * locked it.
 */
export const importConflicts = pgTable(
  "import_conflicts",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    datasetId: integer()
      .notNull()
      .references(() => datasets.id, { onDelete: "cascade" }),
    recordId: bigint({ mode: "number" }).notNull(),
    /** Null if the conflict is about the record's status. */
    fieldId: integer().references(() => fields.id, { onDelete: "cascade" }),
    batchId: integer()
      .notNull()
      .references(() => batches.id, { onDelete: "cascade" }),
    /** Later imports that had the same value while it was open, oldest first. */
    repeatedBy: integer().array().notNull().default([]),
    /** The value or status that the import would have stored. */
    fileValue: text(),
    /** The change that corrected the value. Empty where only a lock protects it. */
    correctionId: bigint({ mode: "number" }),
    state: text({ enum: CONFLICT_STATES }).notNull().default("open"),
    outdatedBy: integer().references(() => batches.id, { onDelete: "set null" }),
    settledBy: integer().references(() => users.id),
    settledAt: moment(),
  },
  (table) => [
    index().on(table.datasetId, table.recordId),
    index().on(table.batchId),
    index().on(table.outdatedBy),
  ],
);
