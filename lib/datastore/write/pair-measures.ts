// Measures of how a staged file differs from a dataset, beyond the counts of rows. They read the
// table that `Pairs` has built, and only those records in it that the view may see.

import { type SQL, sql } from "drizzle-orm";
import type { Transaction } from "@/db/connection";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { SQL_TYPES } from "../sql/field-types";
import { array, column, list, table } from "../sql/names";
import { selectValues } from "../sql/run";
import { ADDED, MATCHED, MISSING, PAIRS } from "./pairs";
import { type Staged, withBulkSettings } from "./staged";

interface Measured {
  tx: Transaction;
  view: DatasetView;
  staged: Staged;
  key: readonly Field[];
}

/** How many rows there are, and for each staged field how many of them have a value. */
export interface FillCounts {
  rows: number;
  filled: number[];
}

export interface PairMeasures {
  /** Of the records that the file has, as they are stored. */
  matched: FillCounts;
  missing: FillCounts;
  added: FillCounts;
  /** Records whose rows were rejected, and that are therefore neither matched nor missing. */
  ofRejectedRows: number;
  /** Changes with the values of any added row, and with which records are missing. */
  checksum: string;
  /** The line of the file's last row. */
  lastLine: number | null;
  /**
   * A value in that row is a prefix of the stored one, as `90` is of `900.50`: a sign of a
   * truncated file.
   */
  lastRowShortened: boolean;
  /** Missing records that were stored after every record of the file, if it ends with a record. */
  missingAtEnd: number;
}

/**
 * How many added rows seem to be missing records under another key, with one example of both keys.
 */
export interface RekeyedRecords {
  count: number;
  before: string;
  after: string;
}

/** Spaces, punctuation, invisible characters, and the accents that NFKD has split off. */
const NOT_LETTERS = String.raw`[[:space:][:punct:]\u00ad\u0300-\u036f\u200b-\u2015\u2212\ufeff]`;
const LEADING_ZEROS = "(^|[^0-9])0+(?=[0-9])";

const valuesIn = (alias: string, fields: readonly Field[]): SQL[] =>
  fields.map((field) => sql`${sql.raw(alias)}.${column(field)}`);

function rowsOf({ view, staged }: Measured) {
  const seen = sql`_status = any(${array(view.statuses, "text")})`;
  const pairs = (condition: SQL) =>
    sql`(select _line, _record_id from ${PAIRS} where ${condition}) as pair`;
  const records = (condition: SQL) =>
    sql`${pairs(sql`${condition} and ${seen}`)} join ${table(view.dataset)} as given using (_record_id)`;
  return {
    matched: records(MATCHED),
    missing: records(MISSING),
    // To somebody who cannot see a record, the row that has its key looks new.
    added: sql`${pairs(sql`(${ADDED}) or (${MATCHED} and not ${seen})`)}
      join ${staged.relation} as given using (_line)`,
  };
}

async function selectJson<Result>(tx: Transaction, query: SQL): Promise<Result> {
  const [[json] = []] = await withBulkSettings(tx, () => selectValues(tx, query));
  return JSON.parse(json ?? "null");
}

export function measurePairs(on: Measured): Promise<PairMeasures> {
  const { tx, view, staged } = on;
  const { matched, missing, added } = rowsOf(on);
  const given = valuesIn("given", staged.fields);
  const filling = (rows: SQL) => sql`(select json_build_object('rows', count(*),
    'filled', array[${list(given.map((value) => sql`count(${value})`))}]) from ${rows})`;
  const shortened = staged.fields.map((field) => {
    const [stored, read] = [sql`given.${column(field)}`, sql`last.${column(field)}`];
    return sql`(${stored} <> ${read} and starts_with(${stored}::text collate "C", ${read}::text))`;
  });
  const sumOfHashes = (value: SQL, rows: SQL) =>
    sql`(select coalesce(sum(hashtextextended(${value}::text collate "C", 0)), 0) from ${rows})`;
  return selectJson(
    tx,
    sql`with last as materialized (select * from ${staged.relation} as staged order by _line desc limit 1)
      select json_build_object(
        'matched', ${filling(matched)}, 'missing', ${filling(missing)}, 'added', ${filling(added)},
        'checksum', concat(${sumOfHashes(sql`row(${list(given)})`, added)}, ' ',
          ${sumOfHashes(sql`_record_id`, missing)}),
        'ofRejectedRows', (select count(*) from ${PAIRS}
          where _rejected and _status = any(${array(view.statuses, "text")})),
        'lastLine', (select _line from last),
        'lastRowShortened', exists (
          select from ${matched} join last on last._line = pair._line
          where ${sql.join(shortened, sql` or `)}),
        'missingAtEnd', (select count(*) from ${PAIRS}
          where ${MISSING} and _status = any(${array(view.statuses, "text")})
            and _record_id > (select max(_record_id) from ${matched})
            and exists (select from ${matched} where pair._line = (select _line from last)))
      )::text`,
  );
}

/** Finds signatures that exactly one missing record and one added row share. */
function rekeyedBy(
  on: Measured,
  signature: SQL[],
  condition = sql`true`,
): Promise<RekeyedRecords | null> {
  const { missing, added } = rowsOf(on);
  const shown = sql`left(concat_ws(' · ', ${list(valuesIn("given", on.key))}), 200) collate "C"`;
  const side = (rows: SQL, isAdded: SQL) =>
    sql`select ${isAdded} as is_added, ${shown} as key,
      hashtextextended(row(${list(signature)})::text collate "C", 0) as signature
      from ${rows} where ${condition}`;
  return selectJson(
    on.tx,
    sql`select json_build_object('count', count(*) over (), 'before', before, 'after', after)::text
      from (
        select min(key) filter (where not is_added) as before, min(key) filter (where is_added) as after
        from (${side(missing, sql`false`)} union all ${side(added, sql`true`)}) as sides
        group by signature having count(*) = 2 and count(*) filter (where is_added) = 1
      ) as rekeyed order by before limit 1`,
  );
}

/** Keys that differ only in case, accents, spaces, punctuation or leading zeros. */
export function rekeyedBySpelling(on: Measured): Promise<RekeyedRecords | null> {
  const loosely = (field: Field) => {
    const value = sql`given.${column(field)}`;
    if (!fieldType(field.type).isFreeText) return value;
    const unpadded = sql`regexp_replace(normalize(${value}, nfkd), ${LEADING_ZEROS}, ${"\\1"}, 'g')`;
    return sql`lower(regexp_replace(${unpadded}, ${NOT_LETTERS}, '', 'g'))`;
  };
  return rekeyedBy(on, on.key.map(loosely));
}

/** Rows that have all of a missing record's values but its key. */
export async function rekeyedByValues(on: Measured): Promise<RekeyedRecords | null> {
  const others = on.staged.fields.filter((field) => !on.key.includes(field));
  if (others.length === 0) return null;
  const values = valuesIn("given", others);
  const scaled = others.map((field, at) => SQL_TYPES[field.type].normalized(sql`${values[at]}`));
  const anyFilled = sql.join(
    values.map((value) => sql`${value} is not null`),
    sql` or `,
  );
  return rekeyedBy(on, scaled, anyFilled);
}
