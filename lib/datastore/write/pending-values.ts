import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import { formerValues } from "@/db/schema/type-changes";
import { LIMITS } from "@/lib/base/limits";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Status } from "@/lib/model/record";
import { canMatch, LONGEST_PADDED } from "@/lib/model/values/equivalents";
import type { FieldType, Value } from "@/lib/model/values/types";
import { SQL_TYPES } from "../sql/field-types";
import { array, asValue, column, list, sqlType, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";

const PENDING = sql`pg_temp.pending_values`;
const MOST_EXAMPLES = 5;
const EXAMPLE_LENGTH = 200;

/** A field as it is stored, and the type that it is about to have. */
export interface PendingField {
  dataset: Dataset;
  field: Field;
  type: FieldType;
}

/** How many records a change affects, and the first few. */
export interface AffectedRecords {
  count: number;
  examples: { record: number; before: Value; after: Value }[];
}

/** Each record's `_before` and `_after` as texts, beside its stored columns. */
function bothValues({ dataset, field }: PendingField, statuses: readonly Status[]): SQL {
  const before = asValue(sql`stored.${column(field)}`, field.type);
  return sql`(select stored.*, ${before} as _before,
      case when pending.record_id is null then ${before} else pending.value end as _after
    from ${table(dataset)} as stored left join ${PENDING} as pending
      on pending.field_id = ${field.id} and pending.record_id = stored._record_id
    where stored._status = any(${array(statuses, "text")}))`;
}

/** Two ends of a reference match where these are equal. It is `equivalents`, in SQL. */
function matchKey(value: SQL, own: FieldType, other: FieldType): SQL {
  if (!canMatch(own, other)) return sql`null::text`;
  let key = value;
  if (fieldType(own).isQuantity) key = sql`trim_scale(${value}::numeric)::text`;
  else if (fieldType(other).isQuantity) {
    const padded = `^[0-9]{1,${LONGEST_PADDED}}$`;
    key = sql`case when ${value} ~ ${padded} then ${value}::numeric::text else ${value} end`;
  }
  return sql`(case when length(${value}) <= ${LIMITS.linkedValueLength} then ${key} end)`;
}

/**
 * The values that a change of type is about to write differently, in a temporary table, so that
 * SQL can compare whole datasets before and after.
 */
export class PendingValues {
  private constructor(private readonly tx: Transaction) {}

  /** Can be called only once in a transaction. */
  static async create(tx: Transaction): Promise<PendingValues> {
    await statement(
      tx,
      sql`create temporary table ${PENDING} (field_id integer, record_id bigint, value text) on commit drop`,
    );
    return new PendingValues(tx);
  }

  async add(field: Field, values: readonly [record: number, value: Value][]): Promise<void> {
    if (values.length === 0) return;
    const [ids, texts] = [values.map(([id]) => id), values.map(([, value]) => value)];
    await statement(
      this.tx,
      sql`insert into ${PENDING}
        select ${field.id}::int, * from unnest(${array(ids, "bigint")}, ${array(texts, "text")})`,
    );
  }

  /** Call after the last `add`. */
  async analyze(): Promise<void> {
    await statement(this.tx, sql`analyze ${PENDING}`);
  }

  /** `found` gives `_record_id`, `_before` and `_after`. */
  private async affected(found: SQL, order: SQL = sql`found._record_id`): Promise<AffectedRecords> {
    const rows = await selectValues(
      this.tx,
      sql`select (count(*) over ())::text as _count, _record_id::text as _id,
          left(_before, ${EXAMPLE_LENGTH}) as _old, left(_after, ${EXAMPLE_LENGTH}) as _new
        from (${found}) as found order by ${order} limit ${MOST_EXAMPLES}`,
    );
    return {
      count: Number(rows[0]?.[0] ?? 0),
      examples: rows.map(([, id, before = null, after = null]) => ({
        record: Number(id),
        before,
        after,
      })),
    };
  }

  /** The records whose keys differ now, but would be equal after the change. */
  collisions(
    changed: PendingField,
    restOfKey: readonly Field[],
    statuses: readonly Status[],
  ): Promise<AffectedRecords> {
    const key = list([sql`_after::${sqlType(changed.type)}`, ...restOfKey.map(column)]);
    // Compare old values in their own type, so that the decimals 1.1 and 1.10 already count as one
    // key.
    const old = SQL_TYPES[changed.field.type].hasMinMax ? column(changed.field) : sql`_before`;
    return this.affected(
      sql`select * from (
          select _record_id, _before, _after, min(_record_id) over same_key as _first,
            min(${old}) over same_key <> max(${old}) over same_key as _collides
          from ${bothValues(changed, statuses)} as records where _after is not null
          window same_key as (partition by ${key})) as compared
        where _collides`,
      sql`_first, found._record_id`,
    );
  }

  /**
   * The published records of `source` whose link would be `lost`, and those whose link would be
   * `changed`: made anew, or led to other records.
   */
  async links(
    source: PendingField,
    target: PendingField,
  ): Promise<Record<"lost" | "changed", AffectedRecords>> {
    const keys = (own: PendingField, other: PendingField) => sql`(
      select _record_id, _before, _after,
        ${matchKey(sql`_before`, own.field.type, other.field.type)} as _old_key,
        ${matchKey(sql`_after`, own.type, other.type)} as _new_key
      from ${bothValues(own, ["published"])} as records)`;
    const matches = (key: SQL) => sql`(
      select ${key} as _key, array[count(*), min(_record_id), max(_record_id)] as _matches
      from ${keys(target, source)} as targets group by 1)`;
    const where = (condition: SQL) =>
      this.affected(sql`select _record_id, _before, _after from ${keys(source, target)} as sources
        left join ${matches(sql`_old_key`)} as earlier on earlier._key = _old_key
        left join ${matches(sql`_new_key`)} as later on later._key = _new_key
        where ${condition}`);
    return {
      lost: await where(sql`earlier._matches is not null and later._matches is null`),
      changed: await where(
        sql`later._matches is not null and later._matches is distinct from earlier._matches`,
      ),
    };
  }

  /** Keeps the field's present value in each record where it is about to be replaced. */
  async keepFormer({ dataset, field }: PendingField, typeChangeId: number): Promise<void> {
    await statement(
      this.tx,
      sql`insert into ${formerValues} (type_change_id, record_id, value)
        select ${typeChangeId}::int, pending.record_id,
          ${asValue(sql`stored.${column(field)}`, field.type)}
        from ${PENDING} as pending join ${table(dataset)} as stored
          on stored._record_id = pending.record_id
        where pending.field_id = ${field.id}`,
    );
  }
}
