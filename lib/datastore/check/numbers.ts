// Checks the ids and statuses of a dataset's records, its stored counts and its id sequence.

import { eq, type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { destroyedRecords, recordCounts } from "@/db/schema/records";
import type { Dataset } from "@/lib/model/dataset";
import { STATUSES } from "@/lib/model/record";
import { array, objectName, table } from "../sql/names";
import { selectValues } from "../sql/run";
import type { Finding } from "./finding";

/** Finds repeated ids and unknown statuses. They are not derived, so they cannot be repaired. */
export async function checkMetadata(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const [[repeated, unknown] = []] = await selectValues(
    tx,
    sql`select (count(*) - count(distinct _record_id))::text,
        (count(*) filter (where (_status = any(${array(STATUSES, "text")})) is not true))::text
      from ${table(dataset)}`,
  );
  const finding = (code: Finding["code"], count: number): Finding[] =>
    count > 0 ? [{ code, params: { count }, derived: false }] : [];
  return [
    ...finding("check_ids_repeated", Number(repeated)),
    ...finding("check_status_unknown", Number(unknown)),
  ];
}

export async function checkCounts(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const kept = await tx.select().from(recordCounts).where(eq(recordCounts.datasetId, dataset.id));
  const rows = await selectValues(
    tx,
    sql`select _status, count(*)::text from ${table(dataset)} group by 1`,
  );
  return STATUSES.flatMap((status) => {
    const counted = kept.find((row) => row.status === status)?.count ?? 0;
    const count = Number(rows.find(([name]) => name === status)?.[1] ?? 0);
    const params = { status, counted, count };
    return counted === count ? [] : { code: "check_count", params, derived: true };
  });
}

/** Gives a row, with the highest id, only if the sequence would hand out an id that was used. */
function sequenceBehind(dataset: Dataset): SQL {
  return sql`select used from datastore.${objectName(dataset, "record_id")},
      greatest((select max(_record_id) from ${table(dataset)}),
        (select max(record_id) from ${destroyedRecords} where dataset_id = ${dataset.id})) as used
    where last_value + is_called::int <= used`;
}

export async function checkSequence(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const rows = await selectValues(tx, sequenceBehind(dataset));
  return rows.map(([id]) => ({ code: "check_sequence", params: { id: `${id}` }, derived: true }));
}

/**
 * Moves the id sequence past the highest id ever used, and never back. The caller must lock writers
 * out.
 */
export async function advanceSequence(tx: Transaction, dataset: Dataset): Promise<void> {
  const sequence = `datastore."of_${dataset.id}_record_id"`;
  await tx.execute(sql`select setval(${sequence}::text::regclass, used)
    from (${sequenceBehind(dataset)}) as behind`);
}
