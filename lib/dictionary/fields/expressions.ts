import type { Db } from "@/db/connection";
import { type Compiled, compile, namesRead, resultType } from "@/lib/datastore/derive";
import type { Field } from "@/lib/model/dataset";
import type { FieldType } from "@/lib/model/values/types";

/** Refuses an expression that is not allowed, or that names a field other than these. */
export async function checkExpression(
  db: Db,
  usable: readonly Field[],
  expression: string,
  wanted?: FieldType,
): Promise<Compiled & { type: FieldType }> {
  const compiled = await compile(expression, usable);
  return { ...compiled, type: await resultType(db, compiled, wanted) };
}

/** The derived fields among `fields` whose expression reads `input`. */
export async function dependentsOf(fields: readonly Field[], input: Field): Promise<Field[]> {
  const dependents: Field[] = [];
  for (const field of fields) {
    const names = field.expression ? await namesRead(field.expression) : [];
    if (names.includes(input.identifier)) dependents.push(field);
  }
  return dependents;
}
