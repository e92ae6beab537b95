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
 * A small summary of the plan's records, worked out once for each state of the dataset. The key holds
 * the whole plan and the revision in `tx`'s snapshot, so nothing is ever stale or somebody else's.
 */
export async function remembered<Result>(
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
  // "The last N days" move at midnight.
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
