import { sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { unlistedRecords, vocabulary } from "@/db/schema/word-lists";
import { type Dataset, type Description, isDerived } from "@/lib/model/dataset";
import { deriverOf } from "../derive/evaluate";
import { columnName, table } from "../sql/names";
import { wordsOfRecords } from "../sql/record-words";
import { selectValues } from "../sql/run";
import { scanTable } from "../sql/scan";
import type { Finding } from "./finding";

/** Works out every record's search words and derived values again, and compares. */
export async function checkRecords(tx: Transaction, description: Description): Promise<Finding[]> {
  const { dataset, fields } = description;
  const derive = await deriverOf(tx, description);
  const wordsOf = wordsOfRecords(fields);
  const wrong = new Map<string, { field: string; count: number; id: string }>();
  function note(field: string, id: unknown): void {
    const tally = wrong.get(field) ?? { field, count: 0, id: String(id) };
    wrong.set(field, { ...tally, count: tally.count + 1 });
  }
  const names = ["_words", ...fields.map((field) => columnName(field.identifier))];
  for await (const rows of scanTable(tx, dataset, names)) {
    const stored = rows.map((row) => row.splice(2));
    for (const [at, values] of (derive ? await derive(stored) : stored).entries()) {
      const [id, words] = rows[at] ?? [];
      if (words !== wordsOf(values)) note("_words", id);
      for (const [place, field] of fields.entries()) {
        if (isDerived(field) && values[place] !== stored[at]?.[place]) note(field.identifier, id);
      }
    }
  }
  return [...wrong.values()].map((params) => ({
    code: params.field === "_words" ? "check_words" : "check_derived",
    params,
    derived: true,
  }));
}

/** Checks that the vocabulary has every word of the indexed records. Extra words are allowed. */
export async function checkVocabulary(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const [[missing] = []] = await selectValues(
    tx,
    sql`select count(*)::text from (
        select distinct string_to_table(replace(_words, '|', ''), ' ') as word from ${table(dataset)}
        where _status <> 'loaded' and not _record_id <@ (
          select coalesce(range_agg(ids), '{}') from ${unlistedRecords} where dataset_id = ${dataset.id})
        except
        select word collate "C" from ${vocabulary}, string_to_table(words, ' ') as word
        where dataset_id = ${dataset.id} and (not digits_only or word ~ '^[0-9]+$')
          and initial = get_byte(convert_to(word || ' ', 'UTF8'), 0)
      ) as missing where word <> ''`,
  );
  const params = { count: Number(missing) };
  return params.count > 0 ? [{ code: "check_vocabulary", params, derived: true }] : [];
}

/**
 * Checks that each index has as many entries as the table has matching rows. Index scans must be
 * off when it is called, and it leaves them on.
 */
export async function checkIndexEntries(tx: Transaction, dataset: Dataset): Promise<Finding[]> {
  const count = async (clauses: string) => {
    const query = sql`select count(*)::text
      from (select from ${table(dataset)} ${sql.raw(clauses)} offset 0) as found`;
    return Number((await selectValues(tx, query))[0]?.[0]);
  };
  const indexes = await selectValues(
    tx,
    sql`select relname::text, 'where ' || coalesce(pg_get_expr(indpred, indrelid), 'true'),
        'order by ' || substring(pg_get_indexdef(indexrelid) from ' USING btree \\((.*?)\\)(?: INCLUDE .*| WITH .*| WHERE .*)?$')
      from pg_index join pg_class on pg_class.oid = indexrelid
      where indrelid = to_regclass(${`datastore.ds_${dataset.identifier}`})
        and indisvalid and starts_with(relname, ${`of_${dataset.id}_`}) order by 1`,
  );
  const inTable = new Map<string, number>();
  for (const where of new Set(indexes.map(([, where]) => String(where)))) {
    inTable.set(where, await count(where));
  }
  await tx.execute(sql`select set_config(name, 'on', true)
    from unnest('{enable_indexscan, enable_indexonlyscan, enable_bitmapscan}'::text[]) as name`);
  await tx.execute(sql`select set_config(name, 'off', true)
    from unnest('{enable_seqscan, enable_sort, enable_incremental_sort}'::text[]) as name`);
  const findings: Finding[] = [];
  for (const [name, where, through] of indexes) {
    if ((await count(`${where} ${through}`)) === inTable.get(String(where))) continue;
    findings.push({ code: "check_index_entries", params: { name: String(name) }, derived: true });
  }
  return findings;
}
