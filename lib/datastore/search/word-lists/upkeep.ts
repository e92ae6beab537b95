// Decides when a segment of the word lists is rebuilt: at once after a large change, or later by a
// chore. The timing affects only how long a search takes, never what it finds.

import { sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import { unlistedRecords } from "@/db/schema/word-lists";
import type { Dataset } from "@/lib/model/dataset";
import { selectValues } from "../../sql/run";
import { SEGMENT_SIZE } from "./format";
import { markUnindexed } from "./unindexed";
import { indexSegments } from "./write";

/** The first key of the advisory locks whose second key is a dataset's id. */
const INDEXING_LOCKS = 2;
/** A change to a tenth of a segment rebuilds it at once, which adds little to so large a change. */
const LARGE_SHARE = 0.1;
/** The chore rebuilds a segment with this many unindexed records. They add about 1 ms to a search. */
const MANY_RECORDS = 250;
const LONGEST_WAIT = "10 minutes";

/** Gives up if another transaction is indexing the dataset. That one may be waiting for ours, so waiting could deadlock. */
export async function tryIndexing(
  tx: Transaction,
  dataset: Dataset,
  segments: number[],
): Promise<boolean> {
  const lock = sql`select pg_try_advisory_xact_lock(${INDEXING_LOCKS}::int, ${dataset.id}::int)::text`;
  const [[locked] = []] = await selectValues(tx, lock);
  if (locked === "true") await indexSegments(tx, dataset, segments);
  return locked === "true";
}

async function recordsPerSegment(tx: Transaction, dataset: Dataset): Promise<number> {
  const [[size] = []] = await selectValues(
    tx,
    sql`select sum(count)::text from ${recordCounts} where dataset_id = ${dataset.id}`,
  );
  return Math.min(Number(size), SEGMENT_SIZE);
}

/**
 * Call it after a change has written its records. It marks them as unindexed, and rebuilds the
 * segments in which they are a large share. `isChoreDue` says that many are left for the chore.
 */
export async function indexChange(
  tx: Transaction,
  dataset: Dataset,
  id: number,
): Promise<{ isChoreDue: boolean }> {
  const marked = await markUnindexed(tx, dataset, sql`_change_id = ${id}`);
  const threshold = LARGE_SHARE * (await recordsPerSegment(tx, dataset));
  const large = marked.filter(([, count]) => count >= threshold).map(([segment]) => segment);
  const indexed = large.length > 0 && (await tryIndexing(tx, dataset, large)) ? large : [];
  return {
    isChoreDue: marked.some(
      ([segment, count]) => count >= MANY_RECORDS && !indexed.includes(segment),
    ),
  };
}

/** The segments that the chore should rebuild, those with the most unindexed records first. */
export async function dueSegments(on: Db): Promise<[datasetId: number, segment: number][]> {
  const rows = await selectValues(
    on,
    sql`select dataset_id::text, segment::text from ${unlistedRecords} group by dataset_id, segment
      having sum(count) >= ${MANY_RECORDS} or min(since) < now() - ${LONGEST_WAIT}::text::interval
      order by sum(count) desc`,
  );
  return rows.map(([datasetId, segment]) => [Number(datasetId), Number(segment)]);
}
