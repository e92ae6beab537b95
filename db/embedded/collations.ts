import type postgres from "postgres";

// Rebuilds text indexes when the ICU library has changed. An index is sorted by the version that
// built it, and under another version a lookup may miss rows.

/**
 * The collations whose recorded version differs from the server's ICU, with the indexes and tables
 * that use them.
 */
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

/**
 * Rebuilds the stale indexes and records the new version, in one transaction. Needs a superuser.
 */
export async function refreshCollations(
  sql: postgres.Sql,
  onRebuild: (indexes: number) => void,
): Promise<void> {
  await sql.begin(async (tx) => {
    const { collations, indexes, tables } = await findStale(tx);
    if (indexes.length > 0) {
      onRebuild(indexes.length);
      // Lock all the tables first, or a running site could read a stale index while another is
      // being rebuilt.
      await tx.unsafe(`lock ${tables.join(", ")}`);
    }
    for (const name of indexes) await tx.unsafe(`reindex index ${name}`);
    // Refresh unused collations too, since any later index will be sorted by the current ICU.
    const refreshes = collations.map((name) => `alter collation ${name} refresh version`);
    if (refreshes.length > 0) await tx.unsafe(refreshes.join(";"));
  });
}
