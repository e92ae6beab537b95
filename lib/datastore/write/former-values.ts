import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import { recordHistory } from "@/db/schema/records";
import { formerValues, typeChanges } from "@/db/schema/type-changes";
import type { Dataset, Field } from "@/lib/model/dataset";
import type { Status } from "@/lib/model/record";
import { array, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";

// The queries on a dataset's table that lib/dictionary/type-change needs. Former values are those
// that a change of type replaced, kept so that it can be undone.

export function formerOf({ id }: Dataset): SQL {
  return sql`${formerValues} as former
    where type_change_id in (select id from ${typeChanges} where dataset_id = ${id})`;
}

/** Call before deleting the records that meet the condition, so that no old value outlives them. */
export async function deleteFormerValues(
  tx: Transaction,
  dataset: Dataset,
  condition: SQL,
): Promise<void> {
  await statement(
    tx,
    sql`delete from ${formerOf(dataset)}
      and record_id in (select _record_id from ${table(dataset)} where ${condition})`,
  );
}

export async function lastRecordId(db: Db, dataset: Dataset): Promise<number> {
  const query = sql`select max(_record_id)::text from ${table(dataset)}`;
  return Number((await selectValues(db, query))[0]?.[0] ?? 0);
}

/** How many entries in the history of records of these statuses hold a value of the field. */
export async function countHistoryOf(
  db: Db,
  dataset: Dataset,
  field: Field,
  statuses: readonly Status[],
): Promise<number> {
  const [[count] = []] = await selectValues(
    db,
    sql`select count(*)::text from ${recordHistory}
      where dataset_id = ${dataset.id} and jsonb_exists(differences, ${String(field.id)})
        and record_id in (select _record_id from ${table(dataset)}
          where _status = any(${array(statuses, "text")}))`,
  );
  return Number(count);
}
