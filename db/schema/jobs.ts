import { bigint, boolean, index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { moment, momentNow } from "../columns";
import { users } from "./accounts";

const JOB_STATES = ["queued", "running", "done", "failed", "cancelled"] as const;

/** What users see of background work. The queue itself is Graphile Worker's. */
export const jobs = pgTable(
  "jobs",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    kind: text().notNull(),
    /** Empty for a job that a `datacamp` command started. */
    ownerId: integer().references(() => users.id, { onDelete: "cascade" }),
    input: jsonb().notNull(),
    state: text({ enum: JOB_STATES }).notNull().default("queued"),
    attempts: integer().notNull().default(0),
    done: bigint({ mode: "number" }).notNull().default(0),
    total: bigint({ mode: "number" }),
    cancelRequested: boolean().notNull().default(false),
    result: jsonb(),
    problem: jsonb(),
    createdAt: momentNow(),
    finishedAt: moment(),
  },
  (table) => [index().on(table.ownerId)],
);
