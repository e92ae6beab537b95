import { and, asc, eq, gt, isNotNull, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { importConflicts } from "@/db/schema/conflicts";
import { formerValues } from "@/db/schema/type-changes";
import { array } from "@/lib/datastore/sql";
import type { Parsed } from "@/lib/model/values/parse";
import { questionAbout } from "./compare-values";
import type { Effects, Question } from "./effects";
import type { TypePlan } from "./plan";

// An import conflict stores the value that a file had for the field. It is converted together with
// the records' values, or taking it later could read it differently from the rest of its column.

/** Steps are small, because each value can be a mebibyte long. */
const IN_A_STEP = 200;

interface Converted {
  conflictId: number;
  recordId: number;
  value: string;
  isOpen: boolean;
  result: Parsed;
}

async function* convertedConflicts(
  tx: Transaction,
  { field, convert }: TypePlan,
): AsyncGenerator<Converted[]> {
  const { id, datasetId, fieldId, recordId, fileValue, state } = importConflicts;
  const ofField = and(eq(datasetId, field.datasetId), eq(fieldId, field.id), isNotNull(fileValue));
  for (let last = 0; convert; ) {
    const rows = await tx
      .select({ conflictId: id, recordId, value: sql<string>`${fileValue}`, state })
      .from(importConflicts)
      .where(and(ofField, gt(id, last)))
      .orderBy(asc(id))
      .limit(IN_A_STEP);
    if (rows.length === 0) return;
    last = rows.at(-1)?.conflictId ?? last;
    const results = await convert(rows);
    yield rows.map((row, at) => ({
      ...row,
      isOpen: row.state === "open",
      result: results[at] as Parsed,
    }));
  }
}

export async function examineConflicts(
  tx: Transaction,
  plan: TypePlan,
): Promise<{ conflicts: Effects["conflicts"]; question: Question | null }> {
  const conflicts = { count: 0, unfit: 0 };
  let question: Question | null = null;
  for await (const step of convertedConflicts(tx, plan)) {
    for (const { recordId, value, result } of step.filter(({ isOpen }) => isOpen)) {
      conflicts.count++;
      if ("value" in result) continue;
      conflicts.unfit++;
      question ??= questionAbout(recordId, value, result.problem);
    }
  }
  return { conflicts, question };
}

/**
 * Converts the conflicts' file values, leaving any that does not fit. With `typeChangeId`, the old
 * values are stored for an undo.
 */
export async function convertConflicts(
  tx: Transaction,
  plan: TypePlan,
  typeChangeId?: number,
): Promise<void> {
  for await (const step of convertedConflicts(tx, plan)) {
    if (typeChangeId) {
      await tx.insert(formerValues).values(step.map((each) => ({ ...each, typeChangeId })));
    }
    const ids = step.map(({ conflictId }) => conflictId);
    const values = step.map(({ value, result }) => ("value" in result ? result.value : value));
    await tx.execute(sql`update ${importConflicts} as stored set file_value = given.value
      from unnest(${array(ids, "bigint")}, ${array(values, "text")}) as given (id, value)
      where stored.id = given.id`);
  }
}
