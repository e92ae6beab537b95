import {
  bigint,
  boolean,
  customType,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uuid,
} from "drizzle-orm/pg-core";
import { moment, momentNow } from "../columns";
import { SCHEDULES } from "../terms";
import { users } from "./accounts";
import { datasets } from "./dictionary";
import { batches } from "./imports";
import { jobs } from "./jobs";

/** What a source stores about a file that it fetched. Earlier releases stored only some of it. */
export interface Edition {
  /** SHA-256, in hexadecimal. */
  hash: string;
  etag?: string | undefined;
  lastModified?: string | undefined;
  /** SHA-256 of the address that gave the two validators above, after all redirects. */
  address?: string | undefined;
  /** As the server declared it. */
  charset?: string | undefined;
  /** How the server marked the end of the file: by its length, by a last chunk, or not at all. */
  framing?: "length" | "chunked" | "none" | undefined;
  /** A hash of the settings that it was read with. With other settings it counts as a new file. */
  settings?: string | undefined;
  /** Of a text file: whether its last line ends with a line break. */
  endsWithBreak?: boolean | undefined;
  /** The headers, in their order. */
  columns: string[];
}

/** A kind of warning that an editor accepted. It counts until that import is undone. */
export interface AcceptedWarning {
  kind: string;
  /** How many rows or columns it was about. */
  size: number;
  batchId: number;
}

/** How much one edition changed, by the name of each measure. */
export interface PastChange {
  batchId: number;
  counts: Record<string, number>;
}

/** Where a dataset fetches its new editions from, and when. */
export const sources = pgTable("sources", {
  datasetId: integer()
    .primaryKey()
    .references(() => datasets.id, { onDelete: "cascade" }),
  /** May hold credentials, so it goes into no log, audit entry, job or batch. */
  url: text().notNull(),
  /** The owner has kept an address that somebody else typed, and so may not read it. */
  urlInherited: boolean().notNull().default(false),
  schedule: text({ enum: SCHEDULES }).notNull(),
  /** In UTC. */
  hour: integer().notNull(),
  /** From 1 for Monday. */
  weekday: integer().notNull(),
  dayOfMonth: integer().notNull(),
  publish: boolean().notNull(),
  suspendMissing: boolean().notNull(),
  /** Who saved it last. Every run has their present rights. */
  ownerId: integer().references(() => users.id),
  nextRunAt: moment(),
  /** The job of the latest run. No other job may write the outcome. */
  jobId: integer().references(() => jobs.id, { onDelete: "set null" }),
  /** The file that it imported last. */
  edition: jsonb().$type<Edition>(),
  /** A later file that an editor dropped. It is skipped for as long as the server offers it. */
  dropped: jsonb().$type<Edition>(),
  accepted: jsonb().$type<AcceptedWarning[]>().notNull().default([]),
  /** Of the latest editions, oldest first. They say how much change is usual. */
  pastChanges: jsonb().$type<PastChange[]>().notNull().default([]),
  /** The latest run that succeeded, whether or not the file had changed. */
  refreshedAt: moment(),
  batchId: integer().references(() => batches.id, { onDelete: "set null" }),
  /** These three describe the runs that have failed since the last success. */
  failures: integer().notNull().default(0),
  failedAt: moment(),
  problem: jsonb(),
});

/** An edition that waits for an editor to accept or drop it. A source has at most one. */
export const heldEditions = pgTable("held_editions", {
  datasetId: integer()
    .primaryKey()
    .references(() => sources.datasetId, { onDelete: "cascade" }),
  /** New with every comparison, so that an editor's answer names the one that they saw. */
  id: uuid().notNull(),
  fileName: text().notNull(),
  fileSize: bigint({ mode: "number" }).notNull(),
  edition: jsonb().$type<Edition>().notNull(),
  /** Why it is held, and what it would change. */
  review: jsonb().notNull(),
  heldAt: momentNow(),
  /** The state of the mail to the source's owner. Null if none is to be sent. */
  mail: text({ enum: ["due", "failed", "sent"] }),
});

const bytea = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** A held edition's file, in pieces. Unlike an upload it is backed up, and it never expires. */
export const heldChunks = pgTable(
  "held_chunks",
  {
    datasetId: integer()
      .notNull()
      .references(() => heldEditions.datasetId, { onDelete: "cascade" }),
    position: integer().notNull(),
    bytes: bytea().notNull(),
  },
  (table) => [primaryKey({ columns: [table.datasetId, table.position] })],
);
