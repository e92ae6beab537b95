import { sql } from "drizzle-orm";
import { type Db, db, type Transaction, transaction } from "@/db/connection";
import { recordCounts } from "@/db/schema/records";
import { unlistedRecords } from "@/db/schema/word-lists";
import { OPERATOR } from "@/lib/access/actor";
import { lockDataset } from "@/lib/dictionary/lock";
import type { Dataset } from "@/lib/dictionary/types";
import { hastenChore } from "@/lib/jobs/jobs";
import type { Chore } from "@/lib/jobs/kind";
import { log } from "@/lib/log";
import { selectValues } from "../run";
import { SEGMENT_SIZE } from "./format";
import { markUnlisted } from "./unlisted";
import { listSegments } from "./write";

// When a segment is listed anew changes how long a search takes, never its result.

/** The first key of the advisory locks whose second key is a dataset's id. */
const LISTING_LOCKS = 2;
/** A change of this share of a segment lists it itself, which then costs little beside the change. */
const LARGE_SHARE = 0.1;
/** Reading so many records adds about a millisecond to a search. */
const MANY_RECORDS = 250;
const LONGEST_WAIT = "10 minutes";

/** Never waits: whoever is listing the dataset now may be waiting for this transaction. */
async function tryListing(tx: Transaction, dataset: Dataset, segments: number[]): Promise<boolean> {
  const lock = sql`select pg_try_advisory_xact_lock(${LISTING_LOCKS}::int, ${dataset.id}::int)::text`;
  const [[locked] = []] = await selectValues(tx, lock);
  if (locked === "true") await listSegments(tx, dataset, segments);
  return locked === "true";
}

async function sizeOfSegments(tx: Transaction, dataset: Dataset): Promise<number> {
  const [[size] = []] = await selectValues(
    tx,
    sql`select sum(count)::text from ${recordCounts} where dataset_id = ${dataset.id}`,
  );
  return Math.min(Number(size), SEGMENT_SIZE);
}

/** Once a change has written its records. */
export async function followChange(tx: Transaction, dataset: Dataset, id: number): Promise<void> {
  const marked = await markUnlisted(tx, dataset, sql`_change_id = ${id}`);
  const least = LARGE_SHARE * (await sizeOfSegments(tx, dataset));
  const large = marked.filter(([, count]) => count >= least).map(([segment]) => segment);
  const listed = large.length > 0 && (await tryListing(tx, dataset, large)) ? large : [];
  if (marked.some(([segment, count]) => count >= MANY_RECORDS && !listed.includes(segment))) {
    await hastenChore(tx, listWords);
  }
}

async function dueSegments(on: Db): Promise<[datasetId: number, segment: number][]> {
  const rows = await selectValues(
    on,
    sql`select dataset_id::text, segment::text from ${unlistedRecords} group by dataset_id, segment
      having sum(count) >= ${MANY_RECORDS} or min(since) < now() - ${LONGEST_WAIT}::text::interval
      order by sum(count) desc`,
  );
  return rows.map(([datasetId, segment]) => [Number(datasetId), Number(segment)]);
}

export const listWords: Chore = {
  name: "list_words",
  schedule: "* * * * *",
  async run(signal) {
    for (const [id, segment] of await dueSegments(db())) {
      if (signal.aborted) return;
      const work = async (tx: Transaction) => {
        const { description } = await lockDataset(tx, OPERATOR, id, "records", { patience: 2000 });
        await tryListing(tx, description.dataset, [segment]);
      };
      await transaction(work, { pool: "bulk" }).catch((err) =>
        log.info({ err, dataset: id }, "Word lists are left for the next round"),
      );
    }
  },
};
