import { and, eq, inArray } from "drizzle-orm";
import { db } from "@/db/connection";
import { fields } from "@/db/schema/dictionary";
import { type FieldProfile, fieldProfiles } from "@/db/schema/records";
import { requestChore } from "@/lib/jobs/jobs";
import type { DatasetView } from "@/lib/model/access/view";
import { profileFields } from "./compute";
import { STAMP } from "./stamp";

export type { FieldProfile };

/**
 * The up-to-date profiles of the view's fields, by field id. It never computes one: if any is
 * missing, it asks the chore to run.
 */
export async function readProfiles(view: DatasetView): Promise<Map<number, FieldProfile>> {
  const ids = view.fields.map(({ id }) => id);
  const rows = await db()
    .select({ id: fields.id, profile: fieldProfiles.profile })
    .from(fields)
    .innerJoin(fieldProfiles, eq(fieldProfiles.fieldId, fields.id))
    .where(and(inArray(fields.id, ids), eq(fieldProfiles.stamp, STAMP)));
  if (rows.length < ids.length) await requestChore(profileFields);
  return new Map(rows.map(({ id, profile }) => [id, profile]));
}
