import { type SQL, sql } from "drizzle-orm";
import type { Dataset, Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { SORTED_LENGTH } from "@/lib/query/cursor";
import type { Order, Plan } from "@/lib/query/plan";
import { column, list } from "./names";

const LENGTH = sql.raw(String(SORTED_LENGTH));

function collated(dataset: Dataset, text: SQL): SQL {
  return sql`(${text} collate ${sql.identifier(`${dataset.language}-x-icu`)})`;
}

/** What a field sorts by: text by the alphabet of the dataset's language. */
export function sortKey(dataset: Dataset, field: Field): SQL {
  return fieldType(field.type).isFreeText
    ? collated(dataset, sql`left(${column(field)}, ${LENGTH})`)
    : column(field);
}

/** The records that one partial sort index covers. For them, `key` sorts like `sortKey`. */
export interface SortPart {
  name: string;
  where: SQL;
  key: SQL;
}

/**
 * The partial sort indexes of a field. An index-only scan needs the whole column in the index, and
 * a long text does not fit. So text has one index for short values, and one on the start of long
 * values.
 */
export function sortParts(dataset: Dataset, field: Field): [SortPart, ...SortPart[]] {
  const key = sortKey(dataset, field);
  if (!fieldType(field.type).isFreeText) return [{ name: field.type, where: sql`true`, key }];
  const isLong = sql`octet_length(${column(field)}) >= ${LENGTH}`;
  return [
    {
      name: `short_${dataset.language}`,
      where: sql`(${isLong}) is not true`,
      key: collated(dataset, column(field)),
    },
    { name: `long_${dataset.language}`, where: isLong, key },
  ];
}

/** The `_key` of a plan's records. */
export function keySql({ view, order }: Plan): SQL {
  return order.field ? sortKey(view.dataset, order.field) : sql`_record_id`;
}

export function direction(descending: boolean): SQL {
  return descending ? sql`desc` : sql`asc`;
}

/** These orders as one clause, with ties going by record id. */
export function orderSql(dataset: Dataset, orders: readonly Order[]): SQL {
  const keys = orders.map(({ field, descending }) =>
    field
      ? sql`${sortKey(dataset, field)} ${direction(descending)} nulls last`
      : sql`_record_id ${direction(descending)}`,
  );
  return list([...keys, sql`_record_id`]);
}
