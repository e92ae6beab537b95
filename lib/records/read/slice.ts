import { readSlice, type Slice, type SliceRows } from "@/lib/datastore/read";
import { readHeavy } from "@/lib/datastore/snapshot";
import type { Plan } from "@/lib/query/plan";

/** Some columns of a range of records, for clients that page by offset and sort by many fields. */
export function sliceRecords(plan: Plan, slice: Slice): Promise<SliceRows> {
  return readHeavy([plan.view], (tx) => readSlice(tx, plan, slice));
}
