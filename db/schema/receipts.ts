import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { users } from "./accounts";

/** Requests that were carried out, so that one which is sent again is not carried out twice. */
export const receipts = pgTable(
  "receipts",
  {
    /** A hash of the caller and the request's key. The key itself is not stored. */
    hash: text().primaryKey(),
    /** Empty for a visitor. */
    userId: integer().references(() => users.id, { onDelete: "cascade" }),
    /** Encrypted with the request's key. Empty while the request is still running. */
    answer: text(),
    createdAt: momentNow(),
  },
  (table) => [index().on(table.createdAt)],
);
