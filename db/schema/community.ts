import {
  type AnyPgColumn,
  bigint,
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { moment, momentNow } from "../columns";
import { users } from "./accounts";
import { datasets } from "./dictionary";

const dataset = () => integer().references(() => datasets.id, { onDelete: "cascade" });
/**
 * Null for the dataset as a whole. There is no foreign key: `Change.destroy` cleans up these rows.
 */
const record = () => bigint({ mode: "number" });
const user = () => integer().references(() => users.id);

export const comments = pgTable(
  "comments",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    datasetId: dataset().notNull(),
    recordId: record(),
    parentId: integer().references((): AnyPgColumn => comments.id),
    /** A deleted comment stays only to hold its replies, with neither author nor text. */
    state: text({ enum: ["shown", "hidden", "deleted"] })
      .notNull()
      .default("shown"),
    userId: user(),
    body: text().notNull(),
    /** Whether the author was staff when they wrote it. */
    staff: boolean().notNull(),
    createdAt: momentNow(),
    editedAt: moment(),
  },
  (table) => [
    index().on(table.datasetId, table.recordId),
    index().on(table.parentId),
    index().on(table.userId),
  ],
);

export const commentReports = pgTable(
  "comment_reports",
  {
    commentId: integer()
      .notNull()
      .references(() => comments.id, { onDelete: "cascade" }),
    userId: user().notNull(),
    reason: text().notNull(),
    createdAt: momentNow(),
    /** When a moderator hid or kept the comment. */
    settledAt: moment(),
  },
  (table) => [primaryKey({ columns: [table.commentId, table.userId] })],
);

export const favourites = pgTable(
  "favourites",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    userId: user().notNull(),
    /** Empty for a search of all datasets. */
    datasetId: dataset(),
    recordId: record(),
    /**
     * The query string of a saved search, with field ids in place of identifiers so that it
     * survives a rename.
     */
    search: text().notNull().default(""),
    note: text().notNull(),
    createdAt: momentNow(),
    /** A removed favourite stays for a short while, so that its owner can undo the removal. */
    removedAt: moment(),
  },
  (table) => [index().on(table.userId), index().on(table.datasetId, table.recordId)],
);
