import { type SQL, sql } from "drizzle-orm";
import { type Db, transaction } from "@/db/connection";
import { datasets } from "@/db/schema/dictionary";
import { type Dataset, type Description, isDerived } from "@/lib/model/dataset";
import { defineFunctions, dropFunctions } from "../derive/evaluate";
import { addColumns, createTable, dropTable } from "../schema/ddl";
import { columnName } from "../sql/names";
import { selectValues } from "../sql/run";
import type { Finding } from "./finding";

/**
 * SQL definitions by object name. The dataset's id is removed, so that two tables can be compared.
 */
type Definitions = Map<string, string>;
type Shape = Record<"columns" | "indexes" | "functions", Definitions>;

async function shapeOf(db: Db, { id, identifier }: Dataset): Promise<Shape> {
  const relation = sql`to_regclass(${`datastore.ds_${identifier}`})`;
  const prefix = `of_${id}_`;
  async function parts(query: SQL): Promise<Definitions> {
    const rows = await selectValues(db, query);
    return new Map(rows.map(([name, definition]) => [String(name), String(definition)]));
  }
  return {
    columns: await parts(sql`
      select attname::text, atttypid::regtype || case when attidentity <> '' then ' identity' else '' end
      from pg_attribute where attrelid = ${relation} and attnum > 0 and not attisdropped`),
    indexes: await parts(sql`
      select replace(relname, ${prefix}, ''), concat_ws(' ', indisvalid, indisunique,
        substring(pg_get_indexdef(indexrelid) from ' USING .*'))
      from pg_index join pg_class on oid = indexrelid where indrelid = ${relation}`),
    functions: await parts(sql`
      select replace(proname, ${prefix}, ''), prosrc from pg_proc
      where pronamespace = 'datastore'::regnamespace and starts_with(proname, ${prefix})`),
  };
}

/**
 * The shape that the description calls for. It is read from an empty table that is created and
 * dropped here, so that the layout is defined only in schema/ddl.ts.
 */
function describedShape({ dataset, fields }: Description): Promise<Shape> {
  const model = { ...dataset, id: -dataset.id, identifier: `_model_${dataset.id}` };
  return transaction(async (tx) => {
    await createTable(tx, model);
    await addColumns(tx, model, fields);
    await defineFunctions(tx, { dataset: model, category: null, fields });
    const shape = await shapeOf(tx, model);
    await dropFunctions(tx, model);
    await dropTable(tx, model);
    return shape;
  });
}

function differing(wanted: Definitions, found: Definitions): string[] {
  return [...wanted].filter(([name, text]) => found.get(name) !== text).map(([name]) => name);
}

/** Compares the table, its indexes and its functions with what the description calls for. */
export async function checkShape(db: Db, description: Description): Promise<Finding[]> {
  const { dataset, fields } = description;
  const found = await shapeOf(db, dataset);
  if (found.columns.size === 0) return [{ code: "check_table_missing", derived: false }];
  const wanted = await describedShape(description);
  const computed = ["_words", ...fields.filter(isDerived).map((f) => columnName(f.identifier))];
  const part =
    (code: Finding["code"]) =>
    (name: string): Finding => ({
      code,
      params: { name: `of_${dataset.id}_${name}` },
      derived: true,
    });
  return [
    ...differing(wanted.columns, found.columns).map(
      (name): Finding => ({
        code: found.columns.has(name) ? "check_column_type" : "check_column_missing",
        params: {
          name,
          found: found.columns.get(name) ?? "",
          wanted: wanted.columns.get(name) ?? "",
        },
        derived: computed.includes(name),
      }),
    ),
    ...[...found.columns.keys()]
      .filter((name) => !wanted.columns.has(name))
      .map((name): Finding => ({ code: "check_column_stray", params: { name }, derived: false })),
    ...differing(wanted.indexes, found.indexes).map(part("check_index")),
    ...differing(wanted.functions, found.functions).map(part("check_function")),
  ];
}

/** Tables of records that no dataset describes. */
export async function checkStrayTables(db: Db): Promise<Finding[]> {
  const rows = await selectValues(
    db,
    sql`select relname::text from pg_class
      where relnamespace = 'datastore'::regnamespace and relkind = 'r' and starts_with(relname, 'ds_')
        and not exists (select from ${datasets} where 'ds_' || identifier = relname) order by 1`,
  );
  return rows.map(([name]) => ({
    code: "check_table_stray",
    params: { name: `datastore.${name}` },
    derived: false,
  }));
}
