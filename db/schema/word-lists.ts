import { boolean, customType, index, integer, text } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { datastore, ownedByDataset } from "./records";

const bytes = customType<{ data: Buffer }>({ dataType: () => "bytea" });
const idRanges = customType<{ data: string }>({ dataType: () => "int8multirange" });

/** Which records have which words. `lib/datastore/search/word-lists/format.ts` has the form of the entries. */
export const wordLists = datastore.table(
  "word_lists",
  {
    // No foreign key: checking one for each row would take as long as storing it.
    datasetId: integer().notNull(),
    /** From a hash of the word. */
    bucket: integer().notNull(),
    /** The number of a range of record ids. */
    segment: integer().notNull(),
    entries: bytes().notNull(),
  },
  (table) => [index().on(table.datasetId, table.bucket, table.segment)],
);

/** A segment's words, many to a row and each between spaces, from which patterns such as `*tech` are expanded. */
export const vocabulary = datastore.table(
  "vocabulary",
  {
    datasetId: ownedByDataset(),
    segment: integer().notNull(),
    /** Numbers far outnumber words, and a pattern with a letter need not read them. */
    digitsOnly: boolean().notNull(),
    /** The first byte of each word of the row, by which a prefix skips the other rows. */
    initial: integer().notNull(),
    words: text().notNull(),
  },
  (table) => [index().on(table.datasetId, table.digitsOnly, table.initial)],
);

/** The records that were written or destroyed since their segment was indexed. */
export const unlistedRecords = datastore.table(
  "unlisted_records",
  {
    datasetId: ownedByDataset(),
    segment: integer().notNull(),
    ids: idRanges().notNull(),
    count: integer().notNull(),
    since: momentNow(),
  },
  (table) => [index().on(table.datasetId, table.segment)],
);
