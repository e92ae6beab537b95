import { sql } from "drizzle-orm";
import { check, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { momentNow, texts } from "../columns";
import { type FeatureState, LOCALES } from "../terms";

/** One row at most: a portal whose settings were never saved has none. */
export const siteSettings = pgTable(
  "site_settings",
  {
    id: integer().primaryKey().default(1),
    name: texts(),
    introduction: texts(),
    publisher: texts(),
    defaultLocale: text({ enum: LOCALES }).notNull(),
    /** By the feature's name. One that is missing has its default state. */
    features: jsonb().$type<Record<string, FeatureState>>().notNull().default({}),
  },
  (table) => [check("site_settings_one_row", sql`${table.id} = 1`)],
);

export const informationPages = pgTable("information_pages", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  slug: text().notNull().unique(),
  title: texts(),
  /** Markdown. */
  body: texts(),
  position: integer().notNull(),
  updatedAt: momentNow(),
});
