// Asks PostgreSQL's catalogue which tables, sequences and constraints a backup or restore must
// handle.

import type { Db, Transaction } from "@/db/connection";
import type { Sequence, Table } from "./manifest";

/**
 * The job queue's schema is left out: it is Graphile Worker's, and `jobs` says what it held. So is
 * `uploads.chunks`, whose files only wait to be imported.
 */
const RELATIONS = `
  select pg_class.oid as id, format('%I.%I', nspname, relname) as name, relkind
  from pg_class join pg_namespace on pg_namespace.oid = relnamespace
  where nspname in ('public', 'datastore', 'uploads')
    and pg_class.oid is distinct from to_regclass('migrations')
    and pg_class.oid is distinct from to_regclass('uploads.chunks')
    and not exists (
      select from pg_depend
      where classid = 'pg_class'::regclass and objid = pg_class.oid and deptype = 'e')`;

export async function listTables(db: Db): Promise<Table[]> {
  const tables = await db.$client.unsafe<Table[]>(`
    select name, array(
      select quote_ident(attname) from pg_attribute
      where attrelid = id and attnum > 0 and not attisdropped and attgenerated = '' order by attnum
    ) as columns
    from (${RELATIONS}) as relations where relkind = 'r' order by name collate "C"`);
  return [...tables];
}

/** A sequence ignores snapshots, so it may be a little ahead of the rows, but never behind. */
export async function listSequences(tx: Transaction): Promise<Sequence[]> {
  const sequences: Sequence[] = [];
  const query = `select name from (${RELATIONS}) as relations where relkind = 'S' order by name collate "C"`;
  for (const { name } of await tx.$client.unsafe(query)) {
    const [state] = await tx.$client.unsafe<[Omit<Sequence, "name">]>(
      `select last_value::text as value, is_called as used from ${name}`,
    );
    sequences.push({ name, ...state });
  }
  return sequences;
}

/**
 * Drops foreign keys and disables triggers, so that tables can be filled in any order without
 * superuser rights. Returns a function that restores them.
 */
export async function suspendChecks(tx: Transaction): Promise<() => Promise<void>> {
  const steps = await tx.$client.unsafe<{ off: string; on: string }[]>(`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as off,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname,
        pg_get_constraintdef(oid)) as on
    from pg_constraint join (${RELATIONS}) as relations on id = confrelid where contype = 'f'
    union all
    select format('alter table %s disable trigger %I', name, tgname),
      format('alter table %s enable trigger %I', name, tgname)
    from pg_trigger join (${RELATIONS}) as relations on id = tgrelid where not tgisinternal`);
  for (const step of steps) await tx.$client.unsafe(step.off);
  return async () => {
    for (const step of steps) await tx.$client.unsafe(step.on);
  };
}

/**
 * An external PostgreSQL may have timeouts that suit pages, but are too short for a backup or
 * restore.
 */
export async function liftTimeLimits(tx: Transaction): Promise<void> {
  await tx.$client.unsafe(
    "set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0",
  );
}
