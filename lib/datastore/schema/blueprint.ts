// Reads the DDL of the datastore's tables, indexes and functions, for a backup to store.

import type { Transaction } from "@/db/connection";

/** How to make one object of the datastore again, exactly as it is now. */
export interface Definition {
  /** Its kind and name, such as `index datastore.of_1_words`. */
  object: string;
  /** Create it after the rows are restored, because it would slow the load or is a trigger. */
  afterRows: boolean;
  statement: string;
}

const COLUMN = `concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
  'collate ' || nullif(attcollation, typcollation)::regcollation,
  case when attnotnull then 'not null' end,
  case
    when attidentity <> '' then format('generated %s as identity (sequence name %s)',
      case attidentity when 'a' then 'always' else 'by default' end,
      pg_get_serial_sequence(name, attname))
    when attgenerated <> ''
      then format('generated always as (%s) stored', pg_get_expr(adbin, adrelid))
    else 'default ' || pg_get_expr(adbin, adrelid)
  end)`;

const USES_A_TABLE = `exists (
  select from pg_depend left join pg_type on refclassid = 'pg_type'::regclass and pg_type.oid = refobjid
  where classid = 'pg_proc'::regclass and objid = pg_proc.oid
    and (refclassid = 'pg_class'::regclass or typrelid <> 0))`;

// Steps 1 and 2 come before the rows.
const DEFINITIONS = `
  with tables as (
    select oid as id, oid::regclass::text as name, relpersistence, reloptions from pg_class
    where relnamespace = 'datastore'::regnamespace and relkind = 'r'
  ), definitions (step, id, object, statement) as (
    select case when ${USES_A_TABLE} then 3 else 1 end, oid,
      'function ' || oid::regprocedure, pg_get_functiondef(oid)
    from pg_proc where pronamespace = 'datastore'::regnamespace
  union all
    select 2, id, 'table ' || name, concat_ws(' ',
      'create', case relpersistence when 'u' then 'unlogged' end, 'table', name,
      (select '(' || string_agg(${COLUMN}, ', ' order by attnum) || ')'
        from pg_attribute join pg_type on pg_type.oid = atttypid
          left join pg_attrdef on adrelid = attrelid and adnum = attnum
        where attrelid = id and attnum > 0 and not attisdropped),
      'with (' || array_to_string(reloptions, ', ') || ')')
    from tables
  union all
    select case contype when 'f' then 6 else 4 end, oid, format('constraint %I on %s', conname, name),
      format('alter table %s add constraint %I %s', name, conname, pg_get_constraintdef(oid))
    from pg_constraint join tables on id = conrelid where contype in ('p', 'u', 'c', 'x', 'f')
  union all
    select 5, indexrelid, 'index ' || indexrelid::regclass, pg_get_indexdef(indexrelid)
    from pg_index join tables on id = indrelid
    where indisvalid
      and not exists (select from pg_constraint where conindid = indexrelid and contype <> 'f')
  union all
    select 7, oid, format('trigger %I on %s', tgname, name), pg_get_triggerdef(oid)
    from pg_trigger join tables on id = tgrelid where not tgisinternal
  )
  select object, step > 2 as "afterRows", statement from definitions order by step, id`;

/**
 * The statements that recreate the datastore, in the order to run them. They come from PostgreSQL's
 * catalogue and not from the descriptions, because a later release can create only its own layout,
 * while its migrations expect to find the old one.
 */
export async function readBlueprint(tx: Transaction): Promise<Definition[]> {
  return [...(await tx.$client.unsafe<Definition[]>(DEFINITIONS))];
}
