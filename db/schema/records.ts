import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgSchema,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { STATUSES } from "../terms";
import { users } from "./accounts";
import { datasets, fields } from "./dictionary";
import { batches } from "./imports";

export const ownedByDataset = () =>
  integer()
    .notNull()
    .references(() => datasets.id, { onDelete: "cascade" });

/** Holds the `ds_` tables, which lib/datastore creates, and what is derived from them. */
export const datastore = pgSchema("datastore");

/**
 * The number of records of each status. Every write updates it, because counting a large table
 * takes most of a second.
 */
export const recordCounts = datastore.table(
  "record_counts",
  {
    datasetId: ownedByDataset(),
    status: text({ enum: STATUSES }).notNull(),
    count: bigint({ mode: "number" }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.datasetId, table.status] })],
);

/** What a field's published values are like. Its values are in their stored spelling. */
export interface FieldProfile {
  records: number;
  filled: number;
  distinct: number;
  /** Of numbers and dates. */
  range?: [least: string, greatest: string];
  /** The most common values. One that is `cut` is only the start of a long text. */
  common: { value: string; count: number; cut: boolean }[];
  /** Each bin reaches from its value up to the next bin's. */
  histogram?: { bins: { from: string; count: number }[]; logarithmic: boolean };
}

/**
 * Computed in the background. A row is valid only while `stamp` equals the field's current one
 * (lib/profiles/stamp.ts).
 */
export const fieldProfiles = datastore.table("field_profiles", {
  fieldId: integer()
    .primaryKey()
    .references(() => fields.id, { onDelete: "cascade" }),
  stamp: text().notNull(),
  profile: jsonb().$type<FieldProfile>().notNull(),
});

/** One transaction that wrote records of one dataset. */
export const changes = pgTable(
  "changes",
  {
    id: bigint({ mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    datasetId: ownedByDataset(),
    /** Counts up within the dataset in the order of commits, which ids do not. Set at commit. */
    revision: bigint({ mode: "number" }),
    /** The same, counting only the changes that a visitor could notice. */
    publicRevision: bigint({ mode: "number" }),
    batchId: integer().references(() => batches.id, { onDelete: "set null" }),
    /** Whether this change undid its batch. */
    undo: boolean().notNull().default(false),
    userId: integer().references(() => users.id),
    at: momentNow(),
  },
  (table) => [
    index().on(table.datasetId, table.revision),
    index().on(table.datasetId, table.publicRevision),
    index().on(table.batchId),
  ],
);

/** Old and new values, under the field's id or the metadata's name (`_status`). */
export type Differences = Record<string, [before: string | null, after: string | null]>;

/** What a change did to a record that already existed. */
export const recordHistory = pgTable(
  "record_history",
  {
    changeId: bigint({ mode: "number" }).notNull(),
    // No foreign keys: checking one for each row would dominate a bulk change.
    datasetId: integer().notNull(),
    recordId: bigint({ mode: "number" }).notNull(),
    differences: jsonb().$type<Differences>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.changeId, table.recordId] }),
    index().on(table.datasetId, table.recordId),
  ],
);

/**
 * Tombstones of destroyed records that were once published, so that the feed can tell mirrors to
 * drop them.
 */
export const destroyedRecords = pgTable(
  "destroyed_records",
  {
    datasetId: ownedByDataset(),
    changeId: bigint({ mode: "number" }).notNull(),
    recordId: bigint({ mode: "number" }).notNull(),
  },
  (table) => [primaryKey({ columns: [table.datasetId, table.changeId, table.recordId] })],
);
