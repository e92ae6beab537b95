import { fieldType } from "@/lib/model/field-types";
import { FIELD_TYPES, type FieldType } from "@/lib/model/values/types";
import { SQL_TYPES } from "../sql/field-types";
import { badExpression } from "./parse";
import { CLOCK_WORDS, combine, mentionsClock, operandOf, type Term } from "./term";

/**
 * The allowed casts, by the parser's name of the type or by a field type's name. Each gives the SQL
 * type, and the matching field type where that is needed.
 */
const TYPES: Readonly<Record<string, [sql: string, type?: FieldType]>> = {
  ...Object.fromEntries(FIELD_TYPES.map((type) => [type, [SQL_TYPES[type].catalogName, type]])),
  varchar: ["varchar"],
  int: ["int4", "integer"],
  int2: ["int8", "integer"],
  int4: ["int8", "integer"],
  int8: ["int8", "integer"],
  numeric: ["numeric"],
  float4: ["float4"],
  float8: ["float8"],
  bool: ["bool", "boolean"],
  timestamp: ["timestamp", "datetime"],
  time: ["time", "datetime"],
  interval: ["interval"],
};

/**
 * Keeps a cast to a date from reading words such as `today`, whose result would change with time.
 */
function withoutClock(term: Term): string {
  if (term.type && fieldType(term.type).isChronological) return term.sql;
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
  let source = type && fieldType(type).isChronological ? withoutClock(term) : term.sql;
  // PostgreSQL has these casts for 32-bit integers only.
  const operands = [operandOf(term.type), operandOf(type)];
  if (operands.includes("truth_value") && operands.includes("whole_number")) source += "::int4";
  const size = sizes.length > 0 ? `(${sizes.join(", ")})` : "";
  return combine(`${source}::pg_catalog.${sqlType}${size}`, [term], type);
}
