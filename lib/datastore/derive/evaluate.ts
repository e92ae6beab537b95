import { randomInt } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import { type Dataset, type Description, type Field, isDerived } from "@/lib/model/dataset";
import { parseValue } from "@/lib/model/values/parse";
import type { FieldType, Value } from "@/lib/model/values/types";
import { array, list, objectName } from "../sql/names";
import { selectValues } from "../sql/run";
import { castTo } from "./casts";
import { type Compiled, compile } from "./compile";
import { quote } from "./term";

// Each derived field has a function in the database, because only there can an error on one record
// be caught without failing the statement that computes thousands.

type Rows = readonly (readonly Value[])[];
interface Formula extends Compiled {
  name: SQL;
  type: FieldType;
}

function functionName(dataset: Dataset, slot: number | string): SQL {
  return sql`datastore.${objectName(dataset, `derive_${slot}`)}`;
}

function formulasOf({ dataset, fields }: Description): Promise<(Formula & { at: number })[]> {
  const formula = async (field: Field) => ({
    ...(await compile(field.expression ?? "", fields)),
    name: functionName(dataset, field.slot),
    type: field.type,
    at: fields.indexOf(field),
  });
  return Promise.all(fields.filter(isDerived).map(formula));
}

async function createFunction(tx: Transaction, { name, term, type }: Formula): Promise<void> {
  const body = `declare result text;
    begin
      result := ${castTo(term, type).sql}::text;
      return case when octet_length(result) <= ${LIMITS.valueBytes} then result end;
    exception when data_exception or program_limit_exceeded or feature_not_supported then
      return null;
    end`;
  await tx.execute(sql`create function ${name}(inputs text[]) returns text
    language plpgsql stable as ${sql.raw(quote(body))}`);
}

export async function dropFunctions(tx: Transaction, dataset: Dataset): Promise<void> {
  const names = await selectValues(
    tx,
    sql`select proname::text from pg_proc where pronamespace = 'datastore'::regnamespace
      and starts_with(proname, ${`of_${dataset.id}_derive_`})`,
  );
  for (const [name] of names) {
    await tx.execute(sql`drop function datastore.${sql.identifier(String(name))}`);
  }
}

/** Replaces the dataset's SQL functions with one for each derived field of the description. */
export async function defineFunctions(tx: Transaction, description: Description): Promise<void> {
  await dropFunctions(tx, description.dataset);
  for (const formula of await formulasOf(description)) await createFunction(tx, formula);
}

/** Turns a result that the field could not store, such as `NaN` or a year before 1, into null. */
function storable(type: FieldType, text: Value | undefined): Value {
  const parsed = parseValue(type, text ?? "", { decimal: ".", strict: true });
  return "value" in parsed ? parsed.value : null;
}

/** For each row of values of `fields`, the result of each formula. */
async function evaluate(
  tx: Transaction,
  formulas: readonly Formula[],
  fields: readonly Field[],
  rows: Rows,
): Promise<Value[][]> {
  const read = [...new Set(formulas.flatMap(({ inputs }) => inputs))];
  const alias = (field: Field) => sql.raw(`input_${read.indexOf(field)}`);
  const columns = read.map((field) => {
    const at = fields.indexOf(field);
    const values = rows.map((row) => row[at] ?? null);
    return sql`unnest(${array(values, "text")})`;
  });
  const calls = formulas.map(
    ({ name, inputs }) => sql`${name}(array[${list(inputs.map(alias))}]::text[])`,
  );
  const results = await selectValues(
    tx,
    sql`select ${list(calls)}
      from rows from (${list([sql`generate_series(1, ${rows.length}::int)`, ...columns])})
        as given (${list([sql`place`, ...read.map(alias)])})`,
  );
  return results.map((row) => formulas.map(({ type }, at) => storable(type, row[at])));
}

/** Returns the rows with the values of their derived fields computed anew. */
export type Derive = (rows: Rows) => Promise<Value[][]>;

function deriverWith(
  tx: Transaction,
  description: Description,
  formulas: readonly (Formula & { at: number })[],
): Derive | undefined {
  if (formulas.length === 0) return undefined;
  return async (rows) => {
    const results = await evaluate(tx, formulas, description.fields, rows);
    return rows.map((row, index) => {
      const values = [...row];
      formulas.forEach(({ at }, place) => {
        values[at] = results[index]?.[place] ?? null;
      });
      return values;
    });
  };
}

/** Undefined for a dataset without derived fields, which then costs nothing. */
export async function deriverOf(
  tx: Transaction,
  description: Description,
): Promise<Derive | undefined> {
  return deriverWith(tx, description, await formulasOf(description));
}

function trialName(dataset: Dataset): SQL {
  return functionName(dataset, `trial_${randomInt(2 ** 40)}`);
}

/**
 * Runs `work` with a `Derive` for a description that is not stored yet, using temporary functions.
 */
export async function withTrialDeriver(
  tx: Transaction,
  description: Description,
  work: (derive: Derive | undefined) => Promise<void>,
): Promise<void> {
  const formulas = await formulasOf(description);
  const trials = formulas.map((each) => ({ ...each, name: trialName(description.dataset) }));
  for (const formula of trials) await createFunction(tx, formula);
  await work(deriverWith(tx, description, trials));
  for (const { name } of trials) await tx.execute(sql`drop function ${name}`);
}

/**
 * Evaluates an expression that is not saved yet, for a preview. Each row has the values of its
 * inputs.
 */
export async function tryExpression(
  tx: Transaction,
  dataset: Dataset,
  compiled: Compiled,
  type: FieldType,
  rows: Rows,
): Promise<Value[]> {
  const formula = { ...compiled, type, name: trialName(dataset) };
  await createFunction(tx, formula);
  const results = await evaluate(tx, [formula], compiled.inputs, rows);
  await tx.execute(sql`drop function ${formula.name}`);
  return results.map(([value]) => value ?? null);
}
