import { type SQL, sql } from "drizzle-orm";
import { can } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import type { Column } from "../../sql/columns";
import { isoTimestamp, seesEveryChange } from "../records";

/** The metadata columns of the classic API's dump, under the names that its clients expect. */
export function metadataColumns(view: DatasetView): Column[] {
  const login = (user: SQL) =>
    can(view, "view_hidden_records")
      ? sql`(select users.login from users where users.id = ${user})`
      : sql`null::text`;
  const updatedAt = seesEveryChange(view) ? sql`_updated_at` : sql`_public_updated_at`;
  return [
    { name: "record_status", type: "string", value: sql`_status` },
    { name: "quality_status", type: "string", value: sql`_quality` },
    { name: "batch_id", type: "integer", value: sql`_batch_id` },
    { name: "validity_date", type: "date", value: sql`_validity_date` },
    { name: "created_at", type: "string", value: isoTimestamp(sql`_created_at`) },
    { name: "updated_at", type: "string", value: isoTimestamp(updatedAt) },
    { name: "created_by", type: "string", value: login(sql`_created_by`) },
    { name: "updated_by", type: "string", value: login(sql`_updated_by`) },
  ];
}
