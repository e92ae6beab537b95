import type { Differences } from "@/db/schema/records";
import type { StoredRow } from "@/lib/datastore/write";
import type { Field } from "@/lib/model/dataset";
import type { Value } from "@/lib/model/values/types";

function logged(fields: readonly Field[], row: StoredRow): [key: string, value: Value][] {
  return [
    ["_status", row.status],
    ["_quality", row.quality],
    ["_locked", String(row.locked)],
    ["_validity_date", row.validityDate],
    ...fields.map((field, index): [string, Value] => [String(field.id), row.values[index] ?? null]),
  ];
}

export function differencesOf(
  fields: readonly Field[],
  before: StoredRow,
  after: StoredRow,
): Differences {
  const old = logged(fields, before);
  const differences: Differences = {};
  logged(fields, after).forEach(([key, value], index) => {
    const was = old[index]?.[1] ?? null;
    if (was !== value) differences[key] = [was, value];
  });
  return differences;
}

/** Whether a visitor could notice this change of a record that now has the given status. */
export function isPublic(
  fields: readonly Field[],
  { status }: Pick<StoredRow, "status">,
  differences: Differences,
): boolean {
  if (differences._status) return differences._status.includes("published");
  const shown = fields.filter((field) => !field.hidden).map((field) => String(field.id));
  const keys = ["_quality", "_validity_date", ...shown];
  return status === "published" && keys.some((key) => key in differences);
}
