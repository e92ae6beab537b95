// Finds records that share a key, so that an edit cannot make a dataset's key ambiguous.

import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { recordHistory } from "@/db/schema/records";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Status } from "@/lib/model/record";
import { splitWords } from "@/lib/model/text/words";
import { postingsOfAny } from "../search/candidates";
import { amongIds } from "../search/word-lists/among";
import { lookUp } from "../search/word-lists/lookup";
import { all } from "../sql/filter";
import { array, asValue, column, list, table } from "../sql/names";
import { selectValues } from "../sql/run";
import { hasKey, keyParts, sameKey, withBulkSettings } from "./staged";

/** Another record with the key of the record `of`. */
export interface Duplicate {
  of: number;
  id: number;
  status: Status;
}

/** Up to this many records are looked up one by one. More are joined with the whole table. */
const FEW = 10;

/**
 * Narrows the search for a record's key with the word lists. Decimals and booleans are left out,
 * because their words do not identify the value.
 */
async function withWordsOf(
  db: Db,
  dataset: Dataset,
  key: readonly Field[],
  id: number,
): Promise<SQL | undefined> {
  const worded = key.filter(
    ({ type }) => fieldType(type).hasSearchWords && !fieldType(type).hasFraction,
  );
  if (worded.length === 0) return undefined;
  const [values = []] = await selectValues(
    db,
    sql`select ${list(worded.map((field) => asValue(column(field), field.type)))}
      from ${table(dataset)} where _record_id = ${id}`,
  );
  const lookups = worded.map(({ slot }, at) => ({
    dataset,
    slots: [slot],
    match: { words: splitWords(values[at] ?? ""), start: "value", end: "value" } as const,
  }));
  const results = await lookUp(db, lookups);
  const [first, ...rest] = lookups.flatMap((each) => postingsOfAny(results, [each])?.ids ?? []);
  if (!first) return undefined;
  for (const ids of rest) first.intersect(ids);
  return amongIds(first.union(results.unindexedIn(dataset)));
}

/**
 * The first duplicate of any record in `own`. That subquery gives each record's id, its key and
 * `_rivals`, the statuses in which another record counts as its duplicate.
 */
async function firstDuplicate(
  db: Db,
  dataset: Dataset,
  key: readonly Field[],
  own: SQL,
  among?: SQL,
): Promise<Duplicate | undefined> {
  // Group the other records by key and status first, keeping their lowest and highest id. A plain
  // join would pair every record with every other if a million of them had one key.
  const parts = keyParts("stored", key);
  const [found] = await selectValues(
    db,
    sql`select own._record_id::text, (case _first when own._record_id then _last else _first end)::text,
        other._status
      from (${own}) as own join (
        select ${list(key.map((field, at) => sql`${parts[at]} as ${column(field)}`))}, _status,
          min(_record_id) as _first, max(_record_id) as _last
        from ${table(dataset)} as stored where ${all([among, hasKey("stored", key)])}
        group by ${list(parts)}, _status) as other on ${sameKey("own", "other", key)}
      where other._status = any(own._rivals) and (_first <> own._record_id or _last <> own._record_id)
      order by other._status = 'published' desc, own._record_id, _first limit 1`,
  );
  return found && { of: Number(found[0]), id: Number(found[1]), status: found[2] as Status };
}

/** A record of one of these statuses that has the key of the given one. A published one if possible. */
export async function findDuplicateOf(
  db: Db,
  dataset: Dataset,
  key: readonly Field[],
  id: number,
  statuses: readonly Status[],
): Promise<Duplicate | undefined> {
  const own = sql`select _record_id, ${list(key.map(column))}, ${array(statuses, "text")} as _rivals
    from ${table(dataset)} where _record_id = ${id}`;
  return firstDuplicate(db, dataset, key, own, await withWordsOf(db, dataset, key, id));
}

/**
 * Finds a duplicate of any record that this change added, gave another key or undeleted. A record
 * that was only published again may share its key with a suspended one, since an import can tell
 * which of the two is meant.
 */
export async function findDuplicateAfterChange(
  tx: Transaction,
  dataset: Dataset,
  key: readonly Field[],
  changeId: number,
): Promise<Duplicate | undefined> {
  const keyIds = key.map(({ id }) => String(id));
  const statusBefore = sql`history.differences -> '_status' ->> 0`;
  const hasNewKey = sql`(history.record_id is null or ${statusBefore} = 'deleted'
    or jsonb_exists_any(history.differences, ${array(keyIds, "text")}))`;
  const own = sql`
    select _record_id, ${list(key.map((field) => sql`stored.${column(field)}`))},
      case when ${hasNewKey} then '{new, published, suspended}'::text[] else '{new, published}' end as _rivals
    from ${table(dataset)} as stored left join ${recordHistory} as history
      on history.change_id = ${changeId} and history.record_id = stored._record_id
    where _change_id = ${changeId} and _status <> 'deleted' and ${hasKey("stored", key)}
      and (${hasNewKey} or ${statusBefore} = 'suspended')`;
  const few = await selectValues(
    tx,
    sql`select _record_id::text, to_json(_rivals)::text from (${own}) as own limit ${FEW + 1}`,
  );
  if (few.length > FEW) return withBulkSettings(tx, () => firstDuplicate(tx, dataset, key, own));
  for (const [id, rivals] of few) {
    const duplicate = await findDuplicateOf(
      tx,
      dataset,
      key,
      Number(id),
      JSON.parse(String(rivals)),
    );
    if (duplicate) return duplicate;
  }
  return undefined;
}
