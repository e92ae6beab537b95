import { customType, index, integer } from "drizzle-orm/pg-core";
import { momentNow } from "../columns";
import { datastore, ownedByDataset } from "./records";

const bytes = customType<{ data: Buffer }>({ dataType: () => "bytea" });
const idRanges = customType<{ data: string }>({ dataType: () => "int8multirange" });

/** Which records have which words. `lib/datastore/word-lists/format.ts` has the form of the entries. */
export const wordLists = datastore.table(
  "word_lists",
  {
    // No foreign key: checking one for each row would take as long as storing it.
    datasetId: integer().notNull(),
    /** From a hash of the word. */
    bucket: integer().notNull(),
    /** A stretch of record ids. */
    segment: integer().notNull(),
    entries: bytes().notNull(),
  },
  (table) => [index().on(table.datasetId, table.bucket, table.segment)],
);

/** The records that were written or destroyed since their segment was listed. */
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
