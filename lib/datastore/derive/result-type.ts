import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { databaseCode } from "@/lib/base/errors/database";
import type { ErrorCode } from "@/lib/base/errors/refusal";
import type { FieldType } from "@/lib/model/values/types";
import { statement } from "../sql/run";
import { castTo } from "./casts";
import type { Compiled } from "./compile";
import { badExpression } from "./parse";
import type { Term } from "./term";

/** Field types by the OID of the PostgreSQL type. A result of any other type becomes text. */
const FIELD_TYPES_BY_OID: Record<number, FieldType> = {
  16: "boolean",
  20: "integer",
  21: "integer",
  23: "integer",
  700: "decimal",
  701: "decimal",
  1700: "decimal",
  1082: "date",
  1114: "datetime",
  1184: "datetime",
};

/**
 * Asks PostgreSQL for the OID of a term's type, without running it. A failure aborts the
 * transaction.
 */
async function describe(db: Db, term: Term, refusal: ErrorCode): Promise<number> {
  const query = sql`select ${sql.raw(term.sql)} from (select null::text[] as inputs) as given`;
  try {
    return (await statement(db, query).describe()).columns[0]?.type ?? 0;
  } catch (error) {
    throw /^(22|42|54|0A)/.test(databaseCode(error) ?? "") ? badExpression(refusal) : error;
  }
}

/** The type that the expression gives, or the wanted one if its result can be turned into that. */
export async function resultType(
  db: Db,
  { term, inputs }: Compiled,
  wanted?: FieldType,
): Promise<FieldType> {
  const found = FIELD_TYPES_BY_OID[await describe(db, term, "expression_mixed_types")];
  if (wanted) await describe(db, castTo(term, wanted), "expression_other_type");
  const mayBreakLines = inputs.some((field) => field.type === "text") || /[\n\r]/.test(term.sql);
  return wanted ?? found ?? (mayBreakLines ? "text" : "string");
}
