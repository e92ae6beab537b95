// Lists the tables and views of the database's `staging` schema, which outside tools fill so that
// editors can import from them.

import { db } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";
import { type Actor, requireEverywhere } from "@/lib/model/access/actor";

export interface StagingTable {
  name: string;
  kind: "table" | "view";
  /** PostgreSQL's estimate. A view has none, nor has a table that was never analysed. */
  rows: number | null;
  /** A type is PostgreSQL's short name for it, such as `int4`. */
  columns: { name: string; type: string }[];
}

/** What a table or view reads, directly or through other views. */
export interface Dependencies {
  /** It reads the portal's own tables, which hold users and hidden records. */
  portal: boolean;
  /** It reads something owned by a role whose rights the portal's role does not include. */
  foreign: boolean;
}

/** The tables and views of the `staging` schema. None, where there is no such schema. */
export async function listStaging(actor: Actor): Promise<StagingTable[]> {
  requireEverywhere(actor, "import_from_file");
  const tables = await db().$client<StagingTable[]>`
    select relname as name, case when relkind in ('v', 'm') then 'view' else 'table' end as kind,
      case when reltuples >= 0 then reltuples::float8 end as rows,
      (select coalesce(json_agg(json_build_object('name', attname, 'type', base.typname)
          order by attnum), '[]')
        from pg_attribute join pg_type own on own.oid = atttypid
          join pg_type base on base.oid = coalesce(nullif(own.typbasetype, 0), own.oid)
        where attrelid = pg_class.oid and attnum > 0 and not attisdropped) as columns
    from pg_class
    where relnamespace = to_regnamespace('staging') and relkind in ('r', 'p', 'f', 'v', 'm')
      and not relispartition
    order by relname`;
  return [...tables];
}

/**
 * The name is only compared with the schema's list of tables, so it cannot refer to anything
 * outside the schema.
 */
export async function findStaging(actor: Actor, name: string): Promise<StagingTable> {
  const tables = await listStaging(actor);
  const found =
    tables.find((table) => table.name === name) ??
    tables.find((table) => `staging.${table.name}` === name);
  if (!found) throw new Refusal("not_found", "staging_not_found", { name });
  return found;
}

export async function dependenciesOf({ name }: StagingTable): Promise<Dependencies> {
  const [dependencies] = await db().$client<[Dependencies]>`
    with recursive reached (id) as (
      select oid from pg_class
      where relnamespace = to_regnamespace('staging') and relname = ${name}
      union
      select further from reached, lateral (
        select refobjid from pg_rewrite
          join pg_depend on classid = 'pg_rewrite'::regclass and objid = pg_rewrite.oid
        where ev_class = id and refclassid = 'pg_class'::regclass
        union select inhrelid from pg_inherits where inhparent = id) as steps (further))
    select bool_or(nspname in ('public', 'datastore', 'uploads', 'graphile_worker')) as portal,
      bool_or(not pg_has_role(relowner, current_user, 'member')) is not false as foreign
    from reached join pg_class on pg_class.oid = id
      join pg_namespace on pg_namespace.oid = relnamespace`;
  return dependencies;
}
