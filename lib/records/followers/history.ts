import { sql } from "drizzle-orm";
import { recordHistory } from "@/db/schema/records";
import { array } from "@/lib/datastore/sql";
import { deletedWithRecord } from "./clean-ups";
import type { Follower } from "./follower";

/** Each record's old and new values. */
export const history: Follower = {
  ...deletedWithRecord(recordHistory),
  async onUpdate({ tx, dataset, stamp }, records) {
    const ids = records.map(({ id }) => id);
    const logs = records.map(({ differences }) => JSON.stringify(differences));
    await tx.execute(sql`
      insert into ${recordHistory} (change_id, dataset_id, record_id, differences)
      select ${stamp.changeId}::bigint, ${dataset.id}::int, id, log::jsonb
      from unnest(${array(ids, "bigint")}, ${array(logs, "text")}) as given (id, log)`);
  },
};
