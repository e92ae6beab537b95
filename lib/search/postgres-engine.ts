import { readBestHits } from "@/lib/datastore/read";
import { wordsResembling } from "@/lib/datastore/search/word-lists";
import { readHeavy } from "@/lib/datastore/snapshot";
import type { Plan } from "@/lib/query/plan";
import type { Hits, SearchEngine } from "./engine";

/**
 * A transaction keeps a lock on each table and index that it reads, and PostgreSQL has room for
 * only so many locks.
 */
const DATASETS_IN_TRANSACTION = 25;
const CONNECTIONS = 3;

function findBestTogether(plans: readonly Plan[], limit: number): Promise<Hits[]> {
  const views = plans.map((plan) => plan.view);
  return readHeavy(views, (tx) => readBestHits(tx, plans, limit));
}

export const postgresEngine: SearchEngine = {
  async findBest(plans, limit) {
    const waiting = [...plans];
    const hits: Hits[] = [];
    async function work(): Promise<void> {
      while (waiting.length > 0) {
        hits.push(...(await findBestTogether(waiting.splice(0, DATASETS_IN_TRANSACTION), limit)));
      }
    }
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
    return hits;
  },

  async nearWords(plans, word) {
    const planOf = new Map(plans.map((plan) => [plan.view.dataset.id, plan]));
    const near = new Map<string, Plan[]>();
    const views = plans.map((plan) => plan.view);
    for (const found of await readHeavy(views, (tx) =>
      wordsResembling(tx, [...planOf.keys()], word),
    )) {
      const plan = planOf.get(found.datasetId);
      if (plan) near.set(found.word, [...(near.get(found.word) ?? []), plan]);
    }
    return near;
  },
};
