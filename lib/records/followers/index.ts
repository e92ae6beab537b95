// Everything that follows a change of records. `Change` calls these, and nothing else, in this order.

import { comments, favourites } from "@/db/schema/community";
import { importConflicts } from "@/db/schema/conflicts";
import { deletedWithRecord, formerValuesOfRecords } from "./clean-ups";
import { counts } from "./counts";
import { feed } from "./feed";
import type { Follower } from "./follower";
import { history } from "./history";
import { searchWords, sortIndexes, statistics } from "./indexes";

export const FOLLOWERS: readonly Follower[] = [
  statistics,
  searchWords,
  sortIndexes,
  history,
  formerValuesOfRecords,
  deletedWithRecord(importConflicts),
  deletedWithRecord(comments),
  deletedWithRecord(favourites),
  // From here until the commit, the dataset's other writers wait. Slow work belongs above.
  feed,
  counts,
];
