import { type SQL, sql } from "drizzle-orm";
import { fieldType } from "@/lib/model/field-types";
import { FORMULA_PATTERN, FORMULA_STARTS } from "@/lib/model/values/formula";
import type { DecimalMark } from "@/lib/model/values/parse";
import type { Column } from "../../sql/columns";
import { SQL_TYPES } from "../../sql/field-types";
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
  const { isFreeText, hasFraction } = fieldType(type);
  if (isFreeText) return escapeFormulas ? escaped(value) : value;
  if (hasFraction && decimal !== ".") return sql`replace(${asValue(value, type)}, '.', ${decimal})`;
  return SQL_TYPES[type].copiesAsValue ? value : asValue(value, type);
}
