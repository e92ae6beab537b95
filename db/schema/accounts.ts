import { integer, pgTable, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";

export const users = pgTable("users", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  login: text().notNull(),
  createdAt: momentNow(),
});
