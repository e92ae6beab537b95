// Keeps search and sorting fast after a change.

import { analyzeTable, INDEXED_FROM } from "@/lib/datastore/schema";
import { indexAllRecords, indexChange } from "@/lib/datastore/search/word-lists";
import { indexLargeDatasets } from "@/lib/dictionary/upkeep/sort-indexes";
import { indexWords } from "@/lib/dictionary/upkeep/word-lists";
import { requestChoreOnCommit } from "@/lib/jobs/jobs";
import type { Follower } from "./follower";

const MANY_ROWS = 1000;

/** PostgreSQL's statistics, which its planner needs afresh once many rows were written. */
export const statistics: Follower = {
  async onFinish({ tx, dataset }, { written }) {
    if (written >= MANY_ROWS) await analyzeTable(tx, dataset);
  },
};

/** The word lists. `deleteRows` itself marks destroyed records, since it must do so before they go. */
export const searchWords: Follower = {
  async onFinish({ tx, dataset, stamp }, { isNewDataset }) {
    if (isNewDataset) return indexAllRecords(tx, dataset);
    const { isChoreDue } = await indexChange(tx, dataset, stamp.changeId);
    if (isChoreDue) await requestChoreOnCommit(tx, indexWords);
  },
};

export const sortIndexes: Follower = {
  async onFinish({ tx }, { counts }) {
    if (counts.published >= INDEXED_FROM) await requestChoreOnCommit(tx, indexLargeDatasets);
  },
};
