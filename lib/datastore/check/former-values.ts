// A value that was kept to undo a change of type must not outlive its record.

import { type SQL, sql } from "drizzle-orm";
import type { Db, Transaction } from "@/db/connection";
import type { Dataset } from "@/lib/model/dataset";
import { table } from "../sql/names";
import { selectValues, statement } from "../sql/run";
import { formerOf } from "../write/former-values";
import type { Finding } from "./finding";

function orphansOf(dataset: Dataset): SQL {
  return sql`${formerOf(dataset)}
    and not exists (select from ${table(dataset)} where _record_id = former.record_id)`;
}

export async function checkFormerValues(db: Db, dataset: Dataset): Promise<Finding[]> {
  const [[found] = []] = await selectValues(
    db,
    sql`select count(*)::text from ${orphansOf(dataset)}`,
  );
  const params = { count: Number(found) };
  return params.count > 0 ? [{ code: "check_former_values", params, derived: true }] : [];
}

export async function removeOrphanedFormerValues(tx: Transaction, dataset: Dataset): Promise<void> {
  await statement(tx, sql`delete from ${orphansOf(dataset)}`);
}
