import { sql } from "drizzle-orm";
import { db } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { array, selectPrepared } from "@/lib/datastore/sql";
import type { Description } from "@/lib/model/dataset";
import { loadDescriptions } from "./descriptions";

/** Descriptions by dataset id. Requests share these objects, so they must never be modified. */
const cache = new Map<number, { version: string; description: Description }>();

/** `xmin` is the transaction that last wrote a row, so this changes with any part of a description. */
const VERSIONS = sql`select id::text, concat_ws('/', xmin,
    (select xmin from categories where id = datasets.category_id),
    array(select id || ':' || xmin from fields where dataset_id = datasets.id order by id))
  from datasets`;

/**
 * The description with this identifier, or all of them, oldest first. Loading descriptions costs
 * more than a page of records, so they are cached. Every call checks their versions in the
 * database, so the result is never stale.
 */
export async function cachedDescriptions(identifier?: string): Promise<Description[]> {
  const which = identifier ? sql`where identifier = ${identifier}` : sql`order by datasets.id`;
  const rows = await selectPrepared(db(), sql`${VERSIONS} ${which}`);
  const versions = new Map(rows.map(([id, version]) => [Number(id), String(version)]));
  const found = new Map<number, Description>();
  for (const [id, version] of versions) {
    const cached = cache.get(id);
    if (cached?.version === version) found.set(id, cached.description);
  }
  const stale = [...versions.keys()].filter((id) => !found.has(id));
  if (stale.length > 0) {
    const where = sql`${datasets.id} = any(${array(stale, "integer")})`;
    for (const description of await loadDescriptions(db(), where)) {
      const { id } = description.dataset;
      found.set(id, description);
      cache.set(id, { version: String(versions.get(id)), description });
    }
  }
  return [...versions.keys()].flatMap((id) => found.get(id) ?? []);
}
