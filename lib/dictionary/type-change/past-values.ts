import { asc, eq } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Differences } from "@/db/schema/records";
import { typeChanges } from "@/db/schema/type-changes";
import type { Dataset } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { convertValue } from "@/lib/model/values/convert";
import type { Value } from "@/lib/model/values/types";
import type { StoredTypeChange } from "./log";

const AMBIGUOUS = ["value_number_ambiguous", "value_date_ambiguous"];

function throughChanges(logged: Value, later: readonly StoredTypeChange[]): Value {
  let value = logged;
  for (const { fromType, toType, decimal, dateOrder } of later) {
    if (value === null) break;
    const spelling = { decimal: decimal ?? undefined, dateOrder: dateOrder ?? undefined };
    const result = convertValue(value, fromType, toType, spelling);
    if ("value" in result) value = result.value;
    else if (fieldType(later.at(-1)?.toType ?? toType).isFreeText) return value;
    // An ambiguous value is put in quotes, so that it no longer parses and restoring it is refused
    // instead of guessed.
    else return AMBIGUOUS.includes(result.problem.code) ? `"${value}"` : value;
  }
  return value;
}

/**
 * The history keeps values as they were written. This returns a function that converts the values
 * of one logged change through all later changes of type, so that they can be restored. For
 * example, `15.000` from a text field gives 15000 if the field became a number with a decimal
 * comma.
 */
export async function readerOfPastValues(
  db: Db,
  dataset: Dataset,
): Promise<(changeId: number, differences: Differences) => Differences> {
  const all = await db
    .select()
    .from(typeChanges)
    .where(eq(typeChanges.datasetId, dataset.id))
    .orderBy(asc(typeChanges.id));
  return (changeId, differences) => {
    const later = all.filter(({ lastChangeId }) => lastChangeId >= changeId);
    if (later.length === 0) return differences;
    const entries = Object.entries(differences).map(([key, pair]) => {
      const ofField = later.filter(({ fieldId }) => String(fieldId) === key);
      return [key, pair.map((value) => throughChanges(value, ofField))];
    });
    return Object.fromEntries(entries);
  };
}
