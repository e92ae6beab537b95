import { fieldType, type Operator } from "@/lib/model/field-types";
import type { FieldType } from "@/lib/model/values/types";

export type { Operator };

interface OperatorRule {
  /** A value of the field's own type, a number of periods, or true or false. */
  takes: "value" | "count" | "flag";
}

/**
 * The operators of conditions, by their names in URLs, in the order in which a form offers them.
 */
export const OPERATORS = {
  contains: { takes: "value" },
  not_contains: { takes: "value" },
  begins: { takes: "value" },
  ends: { takes: "value" },
  matches: { takes: "value" },
  gt: { takes: "value" },
  gte: { takes: "value" },
  lt: { takes: "value" },
  lte: { takes: "value" },
  eq: { takes: "value" },
  ne: { takes: "value" },
  last_days: { takes: "count" },
  last_weeks: { takes: "count" },
  last_months: { takes: "count" },
  set: { takes: "flag" },
} as const satisfies Record<Operator, OperatorRule>;

export function isOperator(name: string): name is Operator {
  return Object.hasOwn(OPERATORS, name);
}

export function operatorsFor(type: FieldType): Operator[] {
  return Object.keys(OPERATORS)
    .filter(isOperator)
    .filter((name) => fieldType(type).operators.includes(name));
}
