import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { users } from "./accounts";
import { datasets } from "./dictionary";

export const batches = pgTable(
  "batches",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    datasetId: integer().references(() => datasets.id, { onDelete: "cascade" }),
    fileName: text().notNull(),
    createdCount: integer().notNull().default(0),
    createdBy: integer().references(() => users.id),
    createdAt: momentNow(),
  },
  (table) => [index().on(table.datasetId)],
);
