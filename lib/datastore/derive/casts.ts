import { type FieldType, isTemporal } from "@/lib/model/values/types";
import { badExpression } from "./parse";
import { CLOCK_WORDS, combine, mentionsClock, type Term } from "./term";

/**
 * The allowed casts, by the parser's name of the type or by a field type's name. Each gives the SQL
 * type, and the matching field type where that is needed.
 */
const TYPES: Readonly<Record<string, [sql: string, type?: FieldType]>> = {
  text: ["text"],
  string: ["text"],
  varchar: ["varchar"],
  int: ["int4", "integer"],
  int2: ["int8", "integer"],
  int4: ["int8", "integer"],
  int8: ["int8", "integer"],
  integer: ["int8", "integer"],
  numeric: ["numeric"],
  decimal: ["numeric"],
  float4: ["float4"],
  float8: ["float8"],
  bool: ["bool", "boolean"],
  boolean: ["bool", "boolean"],
  date: ["date", "date"],
  timestamp: ["timestamp", "datetime"],
  datetime: ["timestamp", "datetime"],
  time: ["time", "datetime"],
  interval: ["interval"],
};

/**
 * Keeps a cast to a date from reading words such as `today`, whose result would change with time.
 */
function withoutClock(term: Term): string {
  if (term.type && isTemporal(term.type)) return term.sql;
  if (typeof term.constant !== "string") {
    return `regexp_replace(${term.sql}::text, '${CLOCK_WORDS}', '?', 'i')`;
  }
  if (mentionsClock(term.constant)) throw badExpression("expression_not_repeatable");
  return term.sql;
}

/** `sizes` are the numbers of `numeric(10, 2)`. */
export function castTo(term: Term, name: string, sizes: readonly number[] = []): Term {
  const [sqlType, type] = (Object.hasOwn(TYPES, name) && TYPES[name]) || [];
  if (!sqlType) throw badExpression("expression_cast", { name: name.slice(0, 60) });
  if (sizes.length > 0 && sqlType !== "numeric" && sqlType !== "varchar") {
    throw badExpression("expression_not_allowed");
  }
  let source = type && isTemporal(type) ? withoutClock(term) : term.sql;
  // PostgreSQL has these casts for 32-bit integers only.
  if ([term.type, type].sort().join() === "boolean,integer") source += "::int4";
  const size = sizes.length > 0 ? `(${sizes.join(", ")})` : "";
  return combine(`${source}::pg_catalog.${sqlType}${size}`, [term], type);
}
