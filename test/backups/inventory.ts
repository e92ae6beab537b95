import { db } from "@/db/connection";

/** Every object and row of the database, found in another way than a backup finds them. */
export async function inventory() {
  const sql = db().$client;
  const objects = await sql`
    select distinct (found).type || ' ' || (found).identity as name
    from (select pg_identify_object(classid, objid, 0) as found from pg_depend where objid >= 16384) o
    where (found).identity !~ 'graphile_worker|pg_toast|pg_temp|RI_Constraint|_not_null' order by 1`;
  const tables = await sql`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema', 'graphile_worker')
      and tablename <> 'migrations'`;
  const rows: Record<string, string[]> = {};
  for (const { name } of tables) {
    const found = await sql.unsafe(`select t::text as row from ${name} t order by 1`);
    rows[name] = found.map(({ row }) => row);
  }
  const indexes =
    await sql`select indexdef from pg_indexes where schemaname = 'datastore' order by 1`;
  const sequences = await sql`
    select sequencename, last_value::text from pg_sequences
    where schemaname <> 'graphile_worker' order by 1`;
  return {
    objects: objects.map(({ name }) => name),
    rows,
    indexes: [...indexes],
    sequences: [...sequences],
  };
}
