import type { A_Expr } from "libpg-query";
import { callFunction } from "./functions";
import { badExpression, nameOf } from "./parse";
import { combine, commas, operandOf, type Term } from "./term";

const ARITHMETIC = ["+", "-", "*", "/", "%"];
const COMPARISONS = ["=", "<>", "<", "<=", ">", ">="];
/** LIKE, ILIKE and their negations, as the parser names them. */
const PATTERNS = ["~~", "!~~", "~~*", "!~~*"];

function arithmetic(operator: string, left: Term, right: Term): Term {
  const [one, other] = [operandOf(left.type), operandOf(right.type)];
  const shiftsDate = [one, other].includes("day") && [one, other].includes("whole_number");
  // Days are added to a date as a 32-bit integer.
  const operand = ({ sql, type }: Term) =>
    shiftsDate && operandOf(type) === "whole_number" ? `${sql}::int4` : sql;
  const whole = one === other && (one === "whole_number" || one === "day");
  const type = shiftsDate ? "date" : whole ? "integer" : undefined;
  return combine(`${operand(left)} ${operator} ${operand(right)}`, [left, right], type);
}

function infix(operator: string, left: Term | undefined, right: Term): Term {
  if (!left) {
    if (operator === "-" || operator === "+") {
      return combine(`${operator} ${right.sql}`, [right], right.type);
    }
  } else if (ARITHMETIC.includes(operator)) {
    return arithmetic(operator, left, right);
  } else if (operator === "^") {
    return callFunction("power", [left, right]);
  } else if (operator === "||") {
    return combine(`${left.sql}::text || ${right.sql}::text`, [left, right]);
  } else if (COMPARISONS.includes(operator) || PATTERNS.includes(operator)) {
    return combine(`${left.sql} ${operator} ${right.sql}`, [left, right], "boolean");
  }
  throw badExpression("expression_operator", { name: operator.slice(0, 60) });
}

/** `rights` holds the list of IN, the two ends of BETWEEN, or else one operand. */
export function applyOperator(
  { kind, name }: A_Expr,
  left: Term | undefined,
  rights: Term[],
): Term {
  const operator = nameOf(name);
  const [right, upper] = rights;
  if (right && (kind === "AEXPR_OP" || kind === "AEXPR_LIKE" || kind === "AEXPR_ILIKE")) {
    return infix(operator, left, right);
  }
  if (!left || !right) throw badExpression("expression_not_allowed");
  const test = (sql: string) => combine(`${left.sql} ${sql}`, [left, ...rights], "boolean");
  // PostgreSQL copies the left side of IN and BETWEEN, so each nesting would multiply the work.
  if (upper && / (in|between) /.test(left.sql.replace(/'[^']*'/g, ""))) {
    throw badExpression("expression_not_allowed");
  }
  switch (kind) {
    case "AEXPR_NULLIF":
      return combine(`nullif(${commas([left, right])})`, [left, right], left.type);
    case "AEXPR_DISTINCT":
      return test(`is distinct from ${right.sql}`);
    case "AEXPR_NOT_DISTINCT":
      return test(`is not distinct from ${right.sql}`);
    case "AEXPR_IN":
      return test(`${operator === "=" ? "in" : "not in"} (${commas(rights)})`);
    case "AEXPR_BETWEEN":
      return test(`between ${right.sql} and ${upper?.sql}`);
    case "AEXPR_NOT_BETWEEN":
      return test(`not between ${right.sql} and ${upper?.sql}`);
    default:
      throw badExpression("expression_not_allowed");
  }
}
