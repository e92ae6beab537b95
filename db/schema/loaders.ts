import { integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { batches } from "./imports";

/** One request by which a loader added records to an open batch. */
export const batchParts = pgTable(
  "batch_parts",
  {
    batchId: integer()
      .notNull()
      .references(() => batches.id, { onDelete: "cascade" }),
    number: integer().notNull(),
    /**
     * SHA-256 of the body, which tells a retry from a different part that was sent under the same
     * number.
     */
    hash: text().notNull(),
    records: integer().notNull().default(0),
    /** The fields that it had columns for. An update by key leaves the others alone. */
    fieldIds: integer().array().notNull().default([]),
    warnings: jsonb().notNull().default([]),
    receivedAt: momentNow(),
  },
  (table) => [primaryKey({ columns: [table.batchId, table.number] })],
);
