// Checks a condition such as `amount.gt=5` against its field's type, and parses its value.

import type { Problem } from "@/lib/base/errors/refusal";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { parseValue, type Spelling } from "@/lib/model/values/parse";
import type { FieldType } from "@/lib/model/values/types";
import { OPERATORS, type Operator, operatorsFor } from "./operators";
import { badParameter } from "./parameters";
import type { Condition } from "./record-query";

export interface CheckedCondition {
  field: Field;
  operator: Operator;
  /** Written as the datastore stores it, such as `2009-10-15` for a date. */
  value: string;
  /**
   * May differ from the field's type: `bids.gt=2.5` compares an integer field with a decimal, and a
   * datetime field can be compared with a date.
   */
  valueType: FieldType;
}

const MOST_PERIODS = 10_000;

function valueTypes(field: Field, { operator, value }: Condition): readonly FieldType[] {
  const { takes } = OPERATORS[operator];
  if (takes !== "value") return [takes === "flag" ? "boolean" : "integer"];
  return fieldType(field.type).conditionTypes(value);
}

export function checkCondition(
  field: Field,
  condition: Condition,
  spelling: Spelling,
): CheckedCondition {
  const { operator, value: text } = condition;
  const refuse = (problem: Problem) => badParameter(`${field.identifier}.${operator}`, problem);
  const allowed = operatorsFor(field.type);
  if (!allowed.includes(operator)) {
    throw refuse({ code: "operator_not_for_type", params: { allowed: allowed.join(", ") } });
  }
  let problem: Problem = { code: "value_required" };
  for (const valueType of valueTypes(field, condition)) {
    // Text is compared as typed, spaces and all.
    const asTyped = fieldType(valueType).isFreeText && !text.includes("\0");
    const parsed = asTyped ? { value: text } : parseValue(valueType, text, spelling);
    if ("problem" in parsed) problem = parsed.problem;
    if (!("value" in parsed) || !parsed.value) continue;
    const periods = OPERATORS[operator].takes === "count" ? Number(parsed.value) : 0;
    if (periods < 0) throw refuse({ code: "value_too_small", params: { min: 0 } });
    if (periods > MOST_PERIODS)
      throw refuse({ code: "value_too_big", params: { max: MOST_PERIODS } });
    return { field, operator, value: parsed.value, valueType };
  }
  throw refuse(problem);
}
