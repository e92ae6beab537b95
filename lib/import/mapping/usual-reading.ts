// What was detected in a publisher's file, kept with its import. A source falls back on it where a
// later edition does not show how it is to be read.

import { and, desc, eq, isNull, or, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { batches } from "@/db/schema/imports";
import type { ColumnSpelling } from "@/lib/model/values/column/spelling";
import type { Analysis } from "../read/analysis";
import { isFromWizard } from "./settled-settings";

export interface UsualReading {
  /** Never a form of Unicode, which shows in a file's own bytes. */
  codePage?: string | undefined;
  /** Of the file that `columns` come from. A file with another one may spell values otherwise. */
  delimiter?: string | undefined;
  columns: ({ identifier: string } & ColumnSpelling)[];
}

interface Noted {
  usualReading: UsualReading;
  /** The host of the source that fetched the file. */
  fetchedFrom?: string;
}

/** What the file shows, and the earlier knowledge where it shows nothing. */
export function usualReadingOf(
  { settings: { encoding, delimiter }, columns }: Analysis,
  earlier?: UsualReading,
): UsualReading {
  const known = earlier && earlier.delimiter === delimiter ? earlier.columns : [];
  return {
    codePage: encoding && !encoding.startsWith("utf") ? encoding : earlier?.codePage,
    delimiter,
    columns: columns.map(({ identifier, shown }) => ({
      ...known.find((each) => each.identifier === identifier),
      ...{ identifier, ...shown },
    })),
  };
}

export async function noteUsualReading(on: Db, batchId: number, noted: Noted): Promise<void> {
  const choices = sql`${batches.choices} || ${JSON.stringify(noted)}::text::jsonb`;
  await on.update(batches).set({ choices }).where(eq(batches.id, batchId));
}

/**
 * That of the latest edition from this host which was not undone. The wizard counts only until
 * there is one, since a file that an editor uploads later may be their own, in another dialect.
 */
export async function findUsualReading(
  on: Db,
  datasetId: number,
  host: string,
): Promise<UsualReading | undefined> {
  const isFetched = sql`${batches.choices} @> ${JSON.stringify({ fetchedFrom: host })}::text::jsonb`;
  const [latest] = await on
    .select({ choices: batches.choices })
    .from(batches)
    .where(
      and(
        eq(batches.datasetId, datasetId),
        isNull(batches.undoneAt),
        or(isFetched, isFromWizard(datasetId)),
        sql`${batches.choices} -> 'usualReading' is not null`,
      ),
    )
    .orderBy(desc(isFetched), desc(batches.id))
    .limit(1);
  return (latest?.choices as Noted | undefined)?.usualReading;
}
