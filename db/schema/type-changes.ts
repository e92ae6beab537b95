import { bigint, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { moment, momentNow } from "../columns";
import { FIELD_TYPES } from "../terms";
import { fields } from "./dictionary";
import { ownedByDataset } from "./records";

/** A field's type with its format. */
export type Typing = Pick<typeof fields.$inferSelect, "type" | "format" | "formatArgument">;

/** A change of a field's type that has not been undone. */
export const typeChanges = pgTable(
  "type_changes",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    datasetId: ownedByDataset(),
    fieldId: integer()
      .notNull()
      .references(() => fields.id, { onDelete: "cascade" }),
    at: momentNow(),
    fromType: text({ enum: FIELD_TYPES }).notNull(),
    toType: text({ enum: FIELD_TYPES }).notNull(),
    /**
     * The decimal mark and date order that the old texts were read with, if the values or the user
     * decided them.
     */
    decimal: text({ enum: [".", ","] }),
    dateOrder: text({ enum: ["dmy", "mdy", "ymd"] }),
    /** By field id, the type and format that the field and those derived from it had before. */
    typings: jsonb().$type<Record<string, Typing>>().notNull(),
    /** Changes and records with a higher id came after it. */
    lastChangeId: bigint({ mode: "number" }).notNull(),
    lastRecordId: bigint({ mode: "number" }).notNull(),
    /**
     * When a value was first edited after the change. It is set when the former values are
     * discarded.
     */
    editedAt: moment(),
  },
  (table) => [index().on(table.datasetId), index().on(table.fieldId)],
);

/** The values that a change of type wrote differently, kept so that it can be undone. */
export const formerValues = pgTable(
  "former_values",
  {
    typeChangeId: integer()
      .notNull()
      .references(() => typeChanges.id, { onDelete: "cascade" }),
    recordId: bigint({ mode: "number" }).notNull(),
    /** The import conflict whose file value this was, or 0 for the record's own value. */
    conflictId: bigint({ mode: "number" }).notNull().default(0),
    value: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.typeChangeId, table.recordId, table.conflictId] })],
);
