import type postgres from "postgres";

// An index of text is in the order of the ICU that built it. Under another ICU it may lose rows.

/** The collations whose noted version is not that of the server's ICU, and what they sort. */
async function findStale(sql: postgres.TransactionSql) {
  const [stale] = await sql<[{ collations: string[]; indexes: string[]; tables: string[] }]>`
    with stale as materialized (
      select oid from pg_collation
      where collprovider = 'i' and collversion <> pg_collation_actual_version(oid)
    )
    select array(select oid::regcollation::text from stale) as collations,
      coalesce(array_agg(indexrelid::regclass::text), '{}') as indexes,
      coalesce(array_agg(distinct indrelid::regclass::text), '{}') as tables
    from pg_index join pg_class on pg_class.oid = indexrelid
    where relkind = 'i' and relpersistence <> 't'
      and (indcollation::oid[] && array(table stale) or indexrelid in (
        select objid from pg_depend
        where classid = 'pg_class'::regclass and refclassid = 'pg_collation'::regclass
          and refobjid in (table stale)))`;
  return stale;
}

/** Rebuilds what another ICU sorted and notes the new version: both or neither. Needs a superuser. */
export async function refreshCollations(
  sql: postgres.Sql,
  onRebuild: (indexes: number) => void,
): Promise<void> {
  await sql.begin(async (tx) => {
    const { collations, indexes, tables } = await findStale(tx);
    if (indexes.length > 0) {
      onRebuild(indexes.length);
      // All at once, or a running site would read one table while another is being mended.
      await tx.unsafe(`lock ${tables.join(", ")}`);
    }
    for (const name of indexes) await tx.unsafe(`reindex index ${name}`);
    // The unused ones too, since tomorrow's index will be sorted by today's ICU.
    const refreshes = collations.map((name) => `alter collation ${name} refresh version`);
    if (refreshes.length > 0) await tx.unsafe(refreshes.join(";"));
  });
}
