import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { LIMITS } from "@/lib/base/limits";
import type { Dataset, Description, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Plan } from "@/lib/query/plan";
import { SQL_TYPES } from "../sql/field-types";
import { array, column, columnName, list, table } from "../sql/names";
import { type SortPart, sortParts } from "../sql/order";
import { selectPrepared, selectValues, statement } from "../sql/run";

// Sort indexes hold a large dataset's published records. They change how long a read takes, never
// its result, so they are built in the background and may be missing at any time.

/** Below this many published records, sorting them all takes a few milliseconds. */
export const INDEXED_FROM = 20_000;
/** Each index takes disk and slows publishing, so a very wide dataset gets only so many. */
const MOST_FIELDS = 32;
/**
 * The size of the longest indexed decimal: `numeric` stores two digits in a byte, plus a header.
 */
const DECIMAL_BYTES = LIMITS.indexedDigits / 2 + 12;

const PUBLISHED = sql`_status = 'published'`;

/**
 * The name includes the type or language that the order depends on, so an outdated index is
 * recognised by its name.
 */
function nameOf(dataset: Dataset, field: Field, part: SortPart): string {
  return `of_${dataset.id}_sort_${field.slot}_${part.name}`;
}

/**
 * The first decimal field. Every sort index includes it, so that charts can sum it without reading
 * the table.
 */
function includedField(fields: readonly Field[]): Field | undefined {
  return fields
    .toSorted((a, b) => a.slot - b.slot)
    .find(({ type }) => fieldType(type).canSum && fieldType(type).hasFraction);
}

function indexesOf(
  { dataset, fields }: Description,
  field: Field,
): [name: string, definition: SQL][] {
  const included = includedField(fields);
  const include = included && included !== field ? sql`include (${column(included)})` : sql``;
  return sortParts(dataset, field).map((part) => [
    nameOf(dataset, field, part),
    sql`(${part.key}, _record_id) ${include} where ${PUBLISHED} and ${part.where}`,
  ]);
}

/**
 * A condition on `pg_index`: the index is valid, and has the column of `holding` if that is given.
 */
function isReadySql(holding: Field | undefined): SQL {
  return sql`(indisvalid and exists (select from pg_attribute where attrelid = indrelid
    and attnum = any(indkey) and attname = ${holding ? columnName(holding.identifier) : "_record_id"}))`;
}

/** Whether the field's sort indexes are ready, and hold all of the plan's records and `number`. */
export async function hasSortIndexes(
  db: Db,
  plan: Plan,
  field: Field,
  number?: Field,
): Promise<boolean> {
  if (plan.statuses.join() !== "published") return false;
  const { dataset } = plan.view;
  const names = sortParts(dataset, field).map(
    (part) => `datastore.${nameOf(dataset, field, part)}`,
  );
  const ready = await selectPrepared(
    db,
    sql`select name from unnest(${array(names, "text")}) as name
      join pg_index on indexrelid = to_regclass(name) where ${isReadySql(number)}`,
  );
  return ready.length === names.length;
}

async function presentIndexes(
  db: Db,
  { dataset, fields }: Description,
): Promise<Map<string, boolean>> {
  const rows = await selectValues(
    db,
    sql`select relname::text, ${isReadySql(includedField(fields))}::text
      from pg_index join pg_class on oid = indexrelid
      where indrelid = to_regclass(${`datastore.ds_${dataset.identifier}`})
        and starts_with(relname, ${`of_${dataset.id}_sort_`})`,
  );
  return new Map(rows.map(([name, valid]) => [String(name), valid === "true"]));
}

/** The fields with a value that might not fit an index. It reads the whole table. */
async function overlongFields(db: Db, { dataset, fields }: Description): Promise<Field[]> {
  const atRisk = fields.filter(({ type }) => SQL_TYPES[type].mayOverflowIndex);
  if (atRisk.length === 0) return [];
  const tests = atRisk.map(
    (field) => sql`bool_or(pg_column_size(${column(field)}) > ${DECIMAL_BYTES})::text`,
  );
  const [found = []] = await selectValues(db, sql`select ${list(tests)} from ${table(dataset)}`);
  return atRisk.filter((_, at) => found[at] === "true");
}

async function stepsToward(db: Db, description: Description): Promise<SQL[]> {
  const { dataset, fields } = description;
  const chosen = fields
    .filter(({ type }) => fieldType(type).canSort)
    .toSorted((a, b) => Number(b.inListing) - Number(a.inListing));
  const wanted = new Map(chosen.slice(0, MOST_FIELDS).flatMap((f) => indexesOf(description, f)));
  const present = await presentIndexes(db, description);
  const outdated = [...present].filter(([name, valid]) => !valid || !wanted.has(name));
  const missing = [...wanted].filter(([name]) => !present.get(name));
  const overlong = missing.length > 0 ? await overlongFields(db, description) : [];
  if (overlong.length > 0) {
    return stepsToward(db, { ...description, fields: fields.filter((f) => !overlong.includes(f)) });
  }
  return [
    ...outdated.map(([name]) => sql`drop index concurrently datastore.${sql.identifier(name)}`),
    // Index-only scans need the visibility map, which a vacuum fills in.
    ...(missing.length > 0 ? [sql`vacuum (skip_locked) ${table(dataset)}`] : []),
    ...missing.map(
      ([name, definition]) =>
        sql`create index concurrently ${sql.identifier(name)} on ${table(dataset)} ${definition}`,
    ),
  ];
}

/** Builds the missing indexes and drops the outdated or invalid ones. Blocks no read or write. */
export async function syncSortIndexes(
  db: Db,
  description: Description,
  signal?: AbortSignal,
): Promise<void> {
  for (const step of await stepsToward(db, description)) {
    const query = statement(db, step);
    await (signal ? query.signal(signal) : query);
  }
}

/**
 * Cancels a running `syncSortIndexes`, so that a schema change can get its lock. The chore runs
 * again later.
 */
export async function interruptSortIndexes(db: Db, dataset: Dataset): Promise<void> {
  await statement(
    db,
    sql`select pg_cancel_backend(pid) from pg_locks join pg_stat_activity using (pid)
      where relation = to_regclass(${`datastore.ds_${dataset.identifier}`})
        and datname = current_database() and usename = current_user
        and query ~ '^(create|drop) index concurrently |^vacuum \\(skip_locked\\) '`,
  );
}
