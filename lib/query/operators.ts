import { FIELD_TYPES, type FieldType } from "@/lib/model/values/types";

const TEMPORAL = ["date", "datetime"] as const;
const ORDERED = ["integer", "decimal", ...TEMPORAL] as const;
const TEXT = ["string", "text"] as const;

interface OperatorRule {
  types: readonly FieldType[];
  /** A value of the field's own type, a number of periods, or true or false. */
  takes: "value" | "count" | "flag";
}

/**
 * The operators of conditions, by their names in URLs, in the order in which a form offers them.
 */
export const OPERATORS = {
  contains: { types: TEXT, takes: "value" },
  not_contains: { types: TEXT, takes: "value" },
  begins: { types: TEXT, takes: "value" },
  ends: { types: TEXT, takes: "value" },
  matches: { types: TEXT, takes: "value" },
  gt: { types: ORDERED, takes: "value" },
  gte: { types: ORDERED, takes: "value" },
  lt: { types: ORDERED, takes: "value" },
  lte: { types: ORDERED, takes: "value" },
  eq: { types: FIELD_TYPES, takes: "value" },
  ne: { types: [...ORDERED, ...TEXT], takes: "value" },
  last_days: { types: TEMPORAL, takes: "count" },
  last_weeks: { types: TEMPORAL, takes: "count" },
  last_months: { types: TEMPORAL, takes: "count" },
  set: { types: FIELD_TYPES, takes: "flag" },
} as const satisfies Record<string, OperatorRule>;

export type Operator = keyof typeof OPERATORS;

export function isOperator(name: string): name is Operator {
  return Object.hasOwn(OPERATORS, name);
}

export function operatorsFor(type: FieldType): Operator[] {
  return Object.keys(OPERATORS)
    .filter(isOperator)
    .filter((name) => OPERATORS[name].types.some((each) => each === type));
}
