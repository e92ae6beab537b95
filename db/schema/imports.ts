import {
  bigint,
  boolean,
  customType,
  index,
  integer,
  jsonb,
  pgSchema,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { moment, momentNow } from "../columns";
import { MISSING_RECORDS } from "../terms";
import { users } from "./accounts";
import { datasets } from "./dictionary";
import { jobs } from "./jobs";

/**
 * There is no failed state: a batch has failed if it is `started` and its job has ended. An `open`
 * one is being filled by a loader.
 */
const BATCH_STATES = ["uploading", "draft", "open", "started", "done"] as const;

/** One import, from its upload on. */
export const batches = pgTable(
  "batches",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    /** Empty in a draft, and until an import has created its dataset. */
    datasetId: integer().references(() => datasets.id, { onDelete: "cascade" }),
    state: text({ enum: BATCH_STATES }).notNull().default("done"),
    title: text().notNull().default(""),
    source: text().notNull().default(""),
    fileName: text().notNull(),
    fileSize: bigint({ mode: "number" }),
    /** SHA-256, in hexadecimal. */
    fileHash: text(),
    /** The sheet that was read, in a workbook. */
    sheet: text(),
    /** The target, reading settings and mapping that were asked for. */
    choices: jsonb().notNull().default({}),
    /** The latest job that imported, published or undid it. */
    jobId: integer().references(() => jobs.id, { onDelete: "set null" }),
    createdCount: integer().notNull().default(0),
    rejectedCount: integer().notNull().default(0),
    /** Whether it updated by key. The next five counts are set only then. */
    keyed: boolean().notNull().default(false),
    updatedCount: integer().notNull().default(0),
    unchangedCount: integer().notNull().default(0),
    missingCount: integer().notNull().default(0),
    suspendedCount: integer().notNull().default(0),
    conflictCount: integer().notNull().default(0),
    /** A preview of what a draft would change. It is discarded when `choices` change. */
    comparison: jsonb(),
    warnings: jsonb().notNull().default([]),
    badValues: jsonb().notNull().default([]),
    /** Where each column went and how it was read. Kept only if rows were rejected, to mend them. */
    layout: jsonb(),
    problem: jsonb(),
    /** What undoing it removed and kept. */
    undo: jsonb(),
    undoneBy: integer().references(() => users.id),
    undoneAt: moment(),
    createdBy: integer().references(() => users.id),
    createdAt: momentNow(),
    /**
     * When it stored its records. Ids follow the order of uploads, which may differ from this
     * order.
     */
    storedAt: moment(),
    /** Its files are removed some time after this. */
    touchedAt: momentNow(),
  },
  (table) => [index().on(table.datasetId), index().on(table.fileHash), index().on(table.jobId)],
);

/** The saved defaults for a dataset's imports. */
export const importSettings = pgTable("import_settings", {
  datasetId: integer()
    .primaryKey()
    .references(() => datasets.id, { onDelete: "cascade" }),
  reading: jsonb().notNull().default({}),
  /** By a field's id, the name of its column in the file. */
  columns: jsonb().$type<Record<string, string>>().notNull().default({}),
  skipped: text().array().notNull().default([]),
  /**
   * The ids of the key's fields. A removed field's id stays, because the others alone would be a
   * different key.
   */
  key: integer().array().notNull().default([]),
  missing: text({ enum: MISSING_RECORDS }).notNull().default("keep"),
});

/** What imports keep for a limited time. Backups hold all of it but the files in `chunks`. */
export const uploads = pgSchema("uploads");

const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** An import's file, and the rejected rows of one that failed, in pieces. */
export const chunks = uploads.table(
  "chunks",
  {
    batchId: integer()
      .notNull()
      .references(() => batches.id, { onDelete: "cascade" }),
    file: text({ enum: ["upload", "rejected"] }).notNull(),
    position: integer().notNull(),
    bytes: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.batchId, table.file, table.position] })],
);

/** The rows that a finished import left out, until they are mended. */
export const rejectedRows = uploads.table(
  "rejected_rows",
  {
    batchId: integer()
      .notNull()
      .references(() => batches.id, { onDelete: "cascade" }),
    /** In the imported file. */
    line: bigint({ mode: "number" }).notNull(),
    /** The cells and what is wrong with them, as JSON. It is text because jsonb cannot hold NUL. */
    content: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.batchId, table.line] })],
);

const idRanges = customType<{ data: string }>({ dataType: () => "int8multirange" });

/** Which records an import by key found in its file and which it missed, if it rejected rows. */
export const editionRecords = uploads.table("edition_records", {
  batchId: integer()
    .primaryKey()
    .references(() => batches.id, { onDelete: "cascade" }),
  matched: idRanges().notNull(),
  missing: idRanges().notNull(),
});
