import { adjustCounts } from "@/lib/datastore/schema";
import type { Follower } from "./follower";

/** The stored number of records in each status. */
export const counts: Follower = {
  onFinish: ({ tx, dataset }, summary) => adjustCounts(tx, dataset, summary.counts),
};
