// A cache, in this process's memory, of small results such as facets and charts. It needs no
// invalidation: whatever could change a result is part of its key.

import { createHash } from "node:crypto";
import { eq, max } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { changes } from "@/db/schema/records";
import type { Plan } from "@/lib/query/plan";

const MOST_RESULTS = 500;
const LONGEST_RESULT = 20_000;

/** As JSON, the least recently used first. */
const results = new Map<string, string>();

/**
 * Runs `work` unless its result is cached. `question` tells apart what is asked about the same
 * records. The key also holds the dataset's revision as `tx` sees it, so a result is never stale,
 * and the plan with its visible fields, so a reader never gets a result made with more rights.
 */
export async function cachedResult<Result>(
  tx: Transaction,
  { view, ...selection }: Plan,
  question: unknown,
  work: () => Promise<Result>,
): Promise<Result> {
  const { dataset, fields } = view;
  const [state] = await tx
    .select({ revision: max(changes.revision) })
    .from(changes)
    .where(eq(changes.datasetId, dataset.id));
  // A condition such as `last_days` selects other records after midnight.
  const today = new Date().toISOString().slice(0, 10);
  const parts = [dataset, fields, state, today, { ...selection, order: null }, question];
  const key = createHash("sha256").update(JSON.stringify(parts)).digest("base64");
  const json = results.get(key) ?? JSON.stringify(await work());
  results.delete(key);
  if (json.length <= LONGEST_RESULT) results.set(key, json);
  const [oldest = ""] = results.keys();
  if (results.size > MOST_RESULTS) results.delete(oldest);
  return JSON.parse(json);
}
