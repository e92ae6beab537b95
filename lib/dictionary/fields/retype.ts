import type { Transaction } from "@/db/connection";
import { isRefusal, type Problem, Refusal } from "@/lib/base/errors/refusal";
import type { DatasetView } from "@/lib/model/access/view";
import type { Field } from "@/lib/model/dataset";
import type { FieldType } from "@/lib/model/values/types";
import type { LockedDataset } from "../lock";
import { checkExpression, dependentsOf } from "./expressions";

function refuseType(problem: Problem): Refusal {
  return new Refusal("invalid", problem.code, problem.params, { type: problem });
}

/**
 * The new types of the derived fields that read a field whose type changes. A type that an editor
 * chose explicitly stays.
 */
export async function dependentTypes(
  tx: Transaction,
  { description: { fields }, view }: LockedDataset,
  field: Field,
  type: FieldType,
): Promise<Map<Field, FieldType>> {
  const retyped = fields.map((each) => (each.id === field.id ? { ...each, type } : each));
  const types = new Map<Field, FieldType>();
  for (const dependent of await dependentsOf(fields, field)) {
    const expression = dependent.expression ?? "";
    try {
      const inferred = (await checkExpression(tx, fields, expression)).type;
      const chosen = inferred === dependent.type ? undefined : dependent.type;
      types.set(dependent, (await checkExpression(tx, retyped, expression, chosen)).type);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      throw refuseType(blockedBy(view, dependent, "retype_breaks_expression"));
    }
  }
  return types;
}

/** Names the derived field that is in the way, unless the actor may not know of it. */
export function blockedBy(view: DatasetView, dependent: Field, code: Problem["code"]): Problem {
  const known = view.fields.some(({ id, expression }) => id === dependent.id && expression);
  return known ? { code, params: { derived: dependent.identifier } } : { code: "field_needed" };
}
