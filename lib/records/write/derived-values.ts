import type { Transaction } from "@/db/connection";
import { deriverOf } from "@/lib/datastore/derive";
import type { StoredRow } from "@/lib/datastore/write";
import type { Description } from "@/lib/model/dataset";

export interface Edit {
  before: StoredRow;
  after: StoredRow;
}

function changesValues({ before, after }: Edit): boolean {
  return before.values.some((value, at) => value !== (after.values[at] ?? null));
}

/** The edits, with the derived fields computed anew wherever a value changes. */
export async function withDerivedValues(
  tx: Transaction,
  description: Description,
  edits: readonly Edit[],
): Promise<readonly Edit[]> {
  const stale = edits.filter(changesValues);
  const derive = stale.length > 0 && (await deriverOf(tx, description));
  if (!derive) return edits;
  const rows = await derive(stale.map(({ after }) => after.values));
  const derived = new Map(stale.map((edit, at) => [edit, rows[at]]));
  return edits.map((edit) => {
    const values = derived.get(edit);
    return values ? { ...edit, after: { ...edit.after, values } } : edit;
  });
}
