import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { databaseCode } from "@/lib/base/errors/database";
import type { ErrorCode } from "@/lib/base/errors/refusal";
import { fieldType } from "@/lib/model/field-types";
import type { FieldType } from "@/lib/model/values/types";
import { fieldTypeFor } from "../sql/field-types";
import { statement } from "../sql/run";
import { castTo } from "./casts";
import type { Compiled } from "./compile";
import { badExpression } from "./parse";
import type { Term } from "./term";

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
  const found = fieldTypeFor(await describe(db, term, "expression_mixed_types"));
  if (wanted) await describe(db, castTo(term, wanted), "expression_other_type");
  const mayBreakLines =
    inputs.some((field) => fieldType(field.type).isMultiline) || /[\n\r]/.test(term.sql);
  return wanted ?? found ?? (mayBreakLines ? "text" : "string");
}
