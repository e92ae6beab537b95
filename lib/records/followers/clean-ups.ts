// Deletes what refers to destroyed records. No foreign key can do it, since each dataset has its
// own table.

import { and, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { formerValues, typeChanges } from "@/db/schema/type-changes";
import { array } from "@/lib/datastore/sql";
import type { StoredRow } from "@/lib/datastore/write";
import type { Follower } from "./follower";

type TableAboutRecords = PgTable & Record<"datasetId" | "recordId", PgColumn>;

function isAmong(recordId: PgColumn, rows: readonly StoredRow[]): SQL {
  const ids = rows.map((row) => row.id);
  return sql`${recordId} = any(${array(ids, "bigint")})`;
}

/** For a table whose rows each belong to one record. */
export function deletedWithRecord(table: TableAboutRecords): Follower {
  return {
    async onDestroy({ tx, dataset }, rows) {
      await tx
        .delete(table)
        .where(and(eq(table.datasetId, dataset.id), isAmong(table.recordId, rows)));
    },
  };
}

/** The values that are kept to undo a change of type. For rows never released, see `deleteLoaded`. */
export const formerValuesOfRecords: Follower = {
  async onDestroy({ tx, dataset }, rows) {
    const ofDataset = tx
      .select({ id: typeChanges.id })
      .from(typeChanges)
      .where(eq(typeChanges.datasetId, dataset.id));
    await tx
      .delete(formerValues)
      .where(
        and(inArray(formerValues.typeChangeId, ofDataset), isAmong(formerValues.recordId, rows)),
      );
  },
};
