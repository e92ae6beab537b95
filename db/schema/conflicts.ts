import { bigint, index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "../columns";
import { users } from "./accounts";
import { datasets, fields } from "./dictionary";
import { batches } from "./imports";

/**
 * An editor has `kept` the record's value or `taken` the file's. A later file has `outdated` it.
 * `agreed` was never a conflict: a file had the corrected value, which then needs no protection.
 */
const CONFLICT_STATES = ["open", "kept", "taken", "outdated", "agreed"] as const;

/** Where an import by key met an editor's work, and left it as it was. */
export const importConflicts = pgTable(
  "import_conflicts",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    datasetId: integer()
      .notNull()
      .references(() => datasets.id, { onDelete: "cascade" }),
    recordId: bigint({ mode: "number" }).notNull(),
    /** Empty where it is about the record's status. */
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
