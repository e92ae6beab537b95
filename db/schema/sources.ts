import { boolean, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { moment } from "../columns";
import { SCHEDULES } from "../terms";
import { users } from "./accounts";
import { datasets } from "./dictionary";
import { batches } from "./imports";
import { jobs } from "./jobs";

/** What a source remembers of the file that it imported last. */
export interface Edition {
  /** SHA-256, in hexadecimal. */
  hash: string;
  etag?: string | undefined;
  lastModified?: string | undefined;
  /** The headers, in their order. */
  columns: string[];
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
  /** Of the latest run. No other job may write the outcome. */
  jobId: integer().references(() => jobs.id, { onDelete: "set null" }),
  edition: jsonb().$type<Edition>(),
  /** The latest run that succeeded, whether or not the file had changed. */
  refreshedAt: moment(),
  batchId: integer().references(() => batches.id, { onDelete: "set null" }),
  /** These three tell of the runs that have failed since. */
  failures: integer().notNull().default(0),
  failedAt: moment(),
  problem: jsonb(),
});
