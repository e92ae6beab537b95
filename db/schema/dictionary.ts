import {
  type AnyPgColumn,
  boolean,
  index,
  integer,
  pgTable,
  text,
  unique,
} from "drizzle-orm/pg-core";
import { momentNow, texts } from "../columns";
import { DATA_LANGUAGES, FIELD_TYPES, FORMATS, FREQUENCIES } from "../terms";
import { users } from "./accounts";

export const categories = pgTable("categories", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  identifier: text().notNull().unique(),
  title: texts(),
  description: texts(),
  position: integer().notNull(),
});

export const datasets = pgTable("datasets", {
  id: integer().primaryKey().generatedByDefaultAsIdentity(),
  identifier: text().notNull().unique(),
  /** Old addresses keep working, until another dataset takes the identifier. */
  formerIdentifiers: text().array().notNull().default([]),
  title: texts(),
  description: texts(),
  categoryId: integer().references(() => categories.id, { onDelete: "set null" }),
  published: boolean().notNull().default(false),
  /**
   * Its creator, who may see it until it is first published, even without the right to see hidden
   * datasets.
   */
  draftOwnerId: integer().references(() => users.id),
  /** Language of the data. It chooses the alphabet that text sorts by. */
  language: text({ enum: DATA_LANGUAGES }).notNull().default("en"),
  provider: text().notNull().default(""),
  sources: text().array().notNull().default([]),
  updateFrequency: text({ enum: FREQUENCIES }),
  licence: text().notNull().default(""),
  keywords: text().array().notNull().default([]),
  unitOfAnalysis: texts(),
  publicHistory: boolean().notNull().default(false),
  /** One of the made-up datasets that a new portal starts with. */
  sample: boolean().notNull().default(false),
  /** How many field slots were ever handed out, those of removed fields included. */
  slotCount: integer().notNull().default(0),
  createdAt: momentNow(),
  /** The last change that a visitor could notice, of the description or of a published record. */
  updatedAt: momentNow(),
});

export const fields = pgTable(
  "fields",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    datasetId: integer()
      .notNull()
      .references(() => datasets.id, { onDelete: "cascade" }),
    identifier: text().notNull(),
    /** Old conditions and sorts keep working, until another field takes the identifier. */
    formerIdentifiers: text().array().notNull().default([]),
    /** The field's place, from 1, in each record's search words. Never changed or reused. */
    slot: integer().notNull(),
    position: integer().notNull(),
    title: texts(),
    description: texts(),
    group: texts(),
    type: text({ enum: FIELD_TYPES }).notNull(),
    format: text({ enum: FORMATS }).notNull().default("default"),
    formatArgument: text().notNull().default(""),
    /**
     * A flag's words for true and false in the other languages. A language without them uses
     * `formatArgument`.
     */
    formatTranslations: texts(),
    /** The SQL expression of a derived field. */
    expression: text(),
    /** The field that this one refers to. An actor may not see it: read it through `targetsOf`. */
    targetId: integer().references((): AnyPgColumn => fields.id, { onDelete: "set null" }),
    /** A trigger counts changes of identifier, type, expression and `hidden`, for the feed. */
    revision: integer().notNull().default(0),
    required: boolean().notNull().default(false),
    hidden: boolean().notNull().default(false),
    inListing: boolean().notNull().default(true),
    inDetail: boolean().notNull().default(true),
    inSearch: boolean().notNull().default(true),
    inExport: boolean().notNull().default(true),
  },
  (table) => [unique().on(table.datasetId, table.identifier), index().on(table.targetId)],
);
