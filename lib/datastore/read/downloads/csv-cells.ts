import { type SQL, sql } from "drizzle-orm";
import { FORMULA_PATTERN, FORMULA_STARTS } from "@/lib/model/values/formula";
import type { DecimalMark } from "@/lib/model/values/parse";
import { isText } from "@/lib/model/values/types";
import type { Column } from "../../sql/columns";
import { array, asValue } from "../../sql/names";

export interface CsvDialect {
  delimiter: "," | ";";
  decimal: DecimalMark;
  escapeFormulas: boolean;
}

const START_CODES = [...FORMULA_STARTS].map((start) => start.codePointAt(0));

/**
 * `escapeFormula` in SQL. Testing the first character skips the slow pattern for nearly every
 * value.
 */
function escaped(text: SQL): SQL {
  return sql`case when ascii(${text}) = any(${array(START_CODES, "integer")})
    and ${text} ~ ${FORMULA_PATTERN} then '''' || ${text} else ${text} end`;
}

/** What COPY is to write for a column. It does the quoting itself. */
export function csvCell({ type, value }: Column, { decimal, escapeFormulas }: CsvDialect): SQL {
  if (isText(type)) return escapeFormulas ? escaped(value) : value;
  if (type === "decimal" && decimal !== ".") return sql`replace((${value})::text, '.', ${decimal})`;
  return type === "boolean" || type === "datetime" ? asValue(value, type) : value;
}
