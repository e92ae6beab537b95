// Joins the staged rows of an imported file with the dataset's records by key. Each pair is matched
// (row and record), added (row only) or missing (record only).

import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { Description, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import type { Status } from "@/lib/model/record";
import type { Value } from "@/lib/model/values/types";
import { array, asValue, column, list, sqlType, table } from "../sql/names";
import { selectValues, statement } from "../sql/run";
import { hasKey, keyParts, type Staged, sameKey, withBulkSettings } from "./staged";

export const PAIRS = sql`pg_temp.paired_rows`;
const LIVE = sql`_status in ('new', 'published')`;
export const MATCHED = sql`not _rejected and _record_id is not null`;
export const ADDED = sql`not _rejected and _record_id is null`;
export const MISSING = sql`_line is null and _has_key and ${LIVE}`;
const BYTES_IN_A_STEP = 32_000_000;

const COUNTS = {
  added: ADDED,
  matched: MATCHED,
  /** Matched rows whose record is deleted. */
  deleted: sql`${MATCHED} and _status = 'deleted'`,
  missing: MISSING,
  keyless: sql`_line is null and not _has_key and ${LIVE}`,
};
export type PairCounts = Record<keyof typeof COUNTS | "widest", number>;

/**
 * A number in a key that is written in two ways, such as `1.5` and `1.50`: the first case, and how
 * many there are.
 */
export interface Respelling {
  line: number;
  value: string;
  other: string;
  count: number;
}

export interface DuplicateOutcome {
  /**
   * The first line whose key several live records have, where the exact spelling does not single
   * one out.
   */
  tie?: { line: number; ids: number[] };
  /**
   * Live records that were not matched, because a duplicate spells the key exactly as the row does:
   * their number and first ids.
   */
  passedOver?: { count: number; ids: number[] };
}

/** The pairs, in a temporary table that holds only line numbers, ids and flags. */
export class Pairs {
  constructor(
    private readonly tx: Transaction,
    private readonly description: Description,
    private readonly staged: Staged,
    private readonly key: readonly Field[],
  ) {}

  private rows(query: SQL): Promise<Value[][]> {
    return withBulkSettings(this.tx, () => selectValues(this.tx, query));
  }

  /** Values are compared as their types, so `1.50` is `1.5`. A field yet to be added is empty. */
  async build(): Promise<void> {
    const { description, staged, key } = this;
    const stored = (field: Field) =>
      description.fields.includes(field) ? column(field) : sql`null::${sqlType(field.type)}`;
    const differs = staged.fields
      .filter((field) => !key.includes(field))
      .map((field) => sql`staged.${column(field)} is distinct from stored.${column(field)}`);
    const sameSpelling = key
      .filter(({ type }) => fieldType(type).isFreeText || fieldType(type).hasFraction)
      .map((field) => sql`staged.${column(field)}::text = stored.${column(field)}::text`);
    const sizes = staged.fields
      .filter(({ type }) => fieldType(type).canBeLarge)
      .map(
        (field) =>
          sql`coalesce(octet_length(${asValue(sql`staged.${column(field)}`, field.type)}), 0)`,
      );
    await this.rows(sql`create temporary table ${PAIRS} on commit drop as
      select _line, _record_id, ${sql.join([sql`coalesce(_size, 0)`, ...sizes], sql` + `)} as _size,
        _rejected, ${hasKey("stored", key)} as _has_key, _status,
        ${sql.join([sql`false`, ...differs], sql` or `)} as _differs,
        ${sql.join([sql`true`, ...sameSpelling], sql` and `)} as _same_spelling
      from ${staged.relation} as staged full join (
        select _record_id, _status, octet_length(_words) as _size,
          ${list(staged.fields.map((field) => sql`${stored(field)} as ${column(field)}`))}
        from ${table(description.dataset)} where _status <> 'loaded'
      ) as stored on ${sameKey("staged", "stored", key)}`);
    await statement(this.tx, sql`analyze ${PAIRS}`);
  }

  /**
   * Picks one record for each row whose key several records have. A live (new or published) record
   * comes first, then a suspended one, then a deleted one. Among equals, one that spells the key
   * exactly as the row does comes first, then the latest. The other live ones count as missing from
   * the file.
   */
  async resolveDuplicates(): Promise<DuplicateOutcome> {
    const [[surplus] = []] = await this.rows(sql`select ((select count(_line) from ${PAIRS})
      - (select count(*) from ${this.staged.relation} as staged))::text`);
    if (surplus === "0") return {};
    const firstIds = sql`to_json((array_agg(_record_id order by _record_id))[:5])::text`;
    const [tie] = await this.rows(sql`
      select _line::text as _text, ${firstIds} from ${PAIRS} where ${MATCHED} and ${LIVE}
      group by _line having count(*) > 1 and count(*) filter (where _same_spelling) <> 1
      order by _line limit 1`);
    if (tie) return { tie: { line: Number(tie[0]), ids: JSON.parse(String(tie[1])) } };
    const [[count, ids] = []] = await this.rows(sql`
      with unmatched as (
        update ${PAIRS} set _line = null, _rejected = null where _record_id in (
          select _record_id from (
            select _record_id, row_number() over (partition by _line order by ${LIVE} desc,
              _status = 'deleted', _same_spelling desc, _record_id desc) as _place
            from ${PAIRS} where ${MATCHED}) as ranked
          where _place > 1)
        returning _record_id, _status)
      select count(*)::text, ${firstIds} from unmatched where ${LIVE}`);
    return ids ? { passedOver: { count: Number(count), ids: JSON.parse(ids) } } : {};
  }

  private async firstRespelling(cases: SQL): Promise<Respelling | undefined> {
    const [[line, value, other, count] = []] = await this.rows(sql`
      select _line::text as _text, _value, _other, (count(*) over ())::text
      from (${cases}) as cases (_line, _value, _other) where _value <> _other order by _line limit 1`);
    return value && other ? { line: Number(line), value, other, count: Number(count) } : undefined;
  }

  /** Finds rejected rows that write a key's number differently from the first row with that key. */
  respeltInFile(field: Field): Promise<Respelling | undefined> {
    const spelling = sql`staged.${column(field)}::text`;
    return this.firstRespelling(sql`
      select _line, ${spelling}, first_value(${spelling})
        over (partition by ${list(keyParts("staged", this.key))} order by _line)
      from ${this.staged.relation} as staged where _rejected and ${hasKey("staged", this.key)}`);
  }

  /** Finds rows that write a key's number differently from their record. */
  async respeltFromRecords(field: Field, withHidden: boolean): Promise<Respelling | undefined> {
    if (!this.description.fields.includes(field)) return undefined;
    return this.firstRespelling(sql`
      select pair._line, staged.${column(field)}::text, stored.${column(field)}::text
      from (select _line, _record_id from ${PAIRS} where ${MATCHED} and not _same_spelling
          and (${withHidden} or _status = 'published')) as pair
        join ${this.staged.relation} as staged on staged._line = pair._line
        join ${table(this.description.dataset)} as stored on stored._record_id = pair._record_id`);
  }

  /** Of the records that a subquery names, those whose key no row has. */
  async unmatchedAmong(ids: SQL): Promise<number[]> {
    const [[found] = []] = await this.rows(sql`select json_agg(_record_id)::text from ${PAIRS}
      where _line is null and _record_id in (${ids})`);
    return JSON.parse(found ?? "[]");
  }

  /** Pairs each row that matched no record with the unmatched record that used to have its key. */
  async matchFormerKeys(former: readonly { id: number; key: Value[] }[]): Promise<void> {
    if (former.length === 0) return;
    const { key, staged } = this;
    const ids = former.map(({ id }) => id);
    const parts = key.map(({ type }, at) => {
      const values = former.map((record) => record.key[at] ?? null);
      return sql`${array(values, "text")}::${sqlType(type)}[]`;
    });
    await this.rows(sql`
      with found as (
        select distinct on (_line) _line, _id, added._rejected, added._size
        from unnest(${array(ids, "bigint")}, ${list(parts)}) as former (_id, ${list(key.map(column))})
          join ${staged.relation} as staged on ${sameKey("staged", "former", key)}
          join ${PAIRS} as added using (_line)
        where added._record_id is null order by _line, _id desc
      ), claimed as (
        delete from ${PAIRS} where _line in (select _line from found)
      )
      update ${PAIRS} as pair set _line = found._line, _rejected = found._rejected,
        _size = pair._size + found._size, _differs = true, _same_spelling = null
      from found where _record_id = _id`);
  }

  /** A subquery for the ids of the matched or the missing records, as a multirange. */
  idRanges(which: "matched" | "missing"): SQL {
    return sql`(select coalesce(range_agg(int8range(_record_id, _record_id + 1)), '{}')
      from ${PAIRS} where ${COUNTS[which]})`;
  }

  /** The ids of the matched records within a multirange. */
  async matchedWithin(ranges: SQL): Promise<number[]> {
    const [[found] = []] = await this.rows(sql`select json_agg(_record_id)::text from ${PAIRS}
      where ${MATCHED} and _record_id <@ ${ranges}`);
    return JSON.parse(found ?? "[]");
  }

  /** Rejects the rows whose records are within a multirange or were added by a batch. Returns their lines. */
  async rejectRepeats(ranges: SQL, batchId: number): Promise<number[]> {
    const added = sql`select _record_id from ${table(this.description.dataset)} where _batch_id = ${batchId}`;
    const lines = await this.rows(sql`update ${PAIRS} set _rejected = true
      where ${MATCHED} and (_record_id <@ ${ranges} or _record_id in (${added})) returning _line::text`);
    return lines.map(([line]) => Number(line));
  }

  async count(): Promise<PairCounts> {
    const counts = Object.entries(COUNTS).map(
      ([name, condition]) => sql`${name}::text, count(*) filter (where ${condition})`,
    );
    const [[json] = []] = await this.rows(sql`
      select json_build_object(${list(counts)}, 'widest', coalesce(max(_size), 0))::text from ${PAIRS}`);
    return JSON.parse(String(json));
  }

  /**
   * Yields a query's rows in chunks, through a cursor. The transaction can be used between chunks.
   */
  private async *steps(query: SQL, most: number, widest = 0): AsyncGenerator<Value[][]> {
    const size = Math.max(1, Math.min(most, Math.floor(BYTES_IN_A_STEP / widest)));
    await statement(this.tx, sql`set local cursor_tuple_fraction = 1`);
    await this.rows(sql`declare paired no scroll cursor for ${query}`);
    for (;;) {
      const rows = await this.rows(sql`fetch ${sql.raw(String(size))} from paired`);
      if (rows.length === 0) break;
      yield rows;
    }
    await statement(this.tx, sql`close paired`);
  }

  private withValues(condition: SQL, order: SQL, limit?: number): SQL {
    const { fields, relation } = this.staged;
    const values = fields.map((field) => sql`${asValue(column(field), field.type)} as _value`);
    return sql`select _record_id::text as _id, ${list(values)}
      from (select _line, _record_id from ${PAIRS} where ${condition}) as pair
        join ${relation} as staged using (_line)
      order by ${order} limit ${limit ?? null}`;
  }

  /**
   * Yields the matched rows that may need a write, as the record's id and the staged values: those
   * that differ from their record, or whose record has one of the statuses or is in the subquery
   * `ids`. Deleted records are left out.
   */
  toReview(statuses: Status[], ids: SQL, { widest }: PairCounts): AsyncGenerator<Value[][]> {
    const wanted = sql`${MATCHED} and _status <> 'deleted'
      and (_differs or _status = any(${array(statuses, "text")}) or _record_id in (${ids}))`;
    return this.steps(this.withValues(wanted, sql`_record_id`), 5000, widest);
  }

  /** The staged values of the rows with unknown keys, in the order of their lines. */
  async *added({ widest }: PairCounts, limit?: number): AsyncGenerator<Value[][]> {
    const query = this.withValues(ADDED, sql`_line`, limit);
    for await (const rows of this.steps(query, 20_000, widest)) {
      yield rows.map((row) => row.slice(1));
    }
  }

  /** The ids of live records whose key no row has. */
  async *missing(limit?: number): AsyncGenerator<number[]> {
    const query = sql`select _record_id::text as _id from ${PAIRS} where ${MISSING}
      order by _record_id limit ${limit ?? null}`;
    for await (const rows of this.steps(query, 5000)) yield rows.map(([id]) => Number(id));
  }

  async drop(): Promise<void> {
    await statement(this.tx, sql`drop table ${PAIRS}`);
  }
}
