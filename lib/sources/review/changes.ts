// Concerns about what an edition would do to the records.

import type { PastChange } from "@/db/schema/sources";
import type { ErrorCode } from "@/lib/base/errors/refusal";
import { quotable } from "@/lib/import/read/grid";
import type { Field } from "@/lib/model/dataset";
import type { EditionComparison } from "./compare";
import { type Concern, recurring } from "./concerns";
import { type ChangeKind, usualLimit } from "./usual";

/** Fewer rows than this may be a coincidence, and raise no concern. */
const SEVERAL = 3;
/** A column that has a value in this share of the records is expected to have one in new rows. */
const NEARLY_ALL = 0.9;
const NEW_ROWS_NEEDED = 5;

/** The counts that a source keeps of each edition, to judge later what is usual. */
export function measuresOf(comparison: EditionComparison): PastChange["counts"] {
  const { created, updated, missing, fields } = comparison;
  const ofFields = fields.flatMap(({ field, changed, emptied }) => [
    [`changed ${field.id}`, changed],
    [`emptied ${field.id}`, emptied],
  ]);
  return { created, updated, missing, ...Object.fromEntries(ofFields) };
}

function respeltKeys({ rekeyed, created }: EditionComparison): Concern[] {
  // A new row that equals a missing record in all but its key suggests a respelt key. A few such
  // rows may be chance, so they count only if they are at least half of the new ones.
  const { byKey, byValues } = rekeyed;
  const most = byValues && byValues.count >= SEVERAL && byValues.count * 2 >= created;
  const found = most && byValues.count > (byKey?.count ?? 0) ? byValues : byKey;
  if (!found) return [];
  const params = {
    count: found.count,
    before: quotable(found.before),
    after: quotable(found.after),
  };
  return [{ problem: { code: "edition_keys_respelt", params } }];
}

export function changeConcerns(
  comparison: EditionComparison,
  past: readonly PastChange[],
  columnOf: (field: Field) => string,
): Concern[] {
  const { created, updated, unchanged, missing, suspended, pairs } = comparison;
  const total = updated + unchanged + missing + pairs.ofRejectedRows;
  const measures = measuresOf(comparison);
  const isUnusual = (kind: ChangeKind, measure: string) =>
    total > 0 && (measures[measure] ?? 0) > usualLimit(kind, measure, total, past);
  const concerns = respeltKeys(comparison);
  const raise = (code: ErrorCode, params: Record<string, string | number>) =>
    concerns.push({ problem: { code, params: { total, ...params } } });

  const manyUpdated = isUnusual("updated", "updated");
  comparison.fields.forEach(({ field, changed, emptied }, at) => {
    const column = columnOf(field);
    const filled = pairs.matched.filled[at] ?? 0;
    const mostlyEmptied =
      emptied * 2 > filled && (emptied >= SEVERAL || emptied * 2 > pairs.matched.rows);
    if (mostlyEmptied || isUnusual("lost", `emptied ${field.id}`)) {
      raise("edition_column_emptied", { column, count: emptied, total: filled });
    } else if (!manyUpdated && isUnusual("updated", `changed ${field.id}`)) {
      raise("edition_column_changed", { column, count: changed });
    }

    const stored = pairs.matched.rows + pairs.missing.rows;
    const isExpected =
      stored > 0 && filled + (pairs.missing.filled[at] ?? 0) >= stored * NEARLY_ALL;
    const empty = pairs.added.rows - (pairs.added.filled[at] ?? 0);
    if (isExpected && pairs.added.rows >= NEW_ROWS_NEEDED && empty * 2 > pairs.added.rows) {
      const params = { column, count: empty, total: pairs.added.rows };
      concerns.push(recurring({ code: "edition_column_empty_in_new", params }, 1, field.id));
    }
  });

  // Losing more than half of the records is never usual.
  if (suspended * 2 > total || isUnusual("lost", "missing")) {
    raise("edition_many_missing", { count: missing });
  }
  if (manyUpdated) raise("edition_many_updated", { count: updated });
  if (isUnusual("created", "created")) raise("edition_many_created", { count: created });
  return concerns;
}
