// Turns a condition such as `city.contains=nitra` into SQL.

import { type SQL, sql } from "drizzle-orm";
import type { Dataset } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { normalizeText } from "@/lib/model/text/comparable";
import { PLAIN_LETTERS, SHORTENED, splitWords } from "@/lib/model/text/words";
import type { CheckedCondition } from "@/lib/query/conditions";
import type { Operator } from "@/lib/query/operators";
import { comparable } from "./comparable";
import { column, sqlType } from "./names";
import { type Edge, hasWords, type WordMatch } from "./word-match";

/** `fold` of lib/model/text/words, in SQL. */
function folded(text: SQL): SQL {
  const plain = sql`regexp_replace(normalize(lower(${text} collate "und-x-icu"), nfd) collate "C",
    ${"[\u0300-\u036f]"}, '', 'g')`;
  return Object.entries(PLAIN_LETTERS).reduce(
    (inner, [letter, replacement]) => sql`replace(${inner}, ${letter}, ${replacement})`,
    plain,
  );
}

const contains = (stored: SQL, given: SQL) => sql`strpos(${folded(stored)}, ${folded(given)}) > 0`;
const within = (unit: string) => (stored: SQL, given: SQL) =>
  sql`${stored}::date between current_date - ${given} * ${`1 ${unit}`}::interval and current_date`;

interface OperatorSql {
  test: (stored: SQL, given: SQL) => SQL;
  /**
   * Set if a text that passes the test must contain the value's words. It says where they start and
   * end.
   */
  edges?: [start: Edge, end: Edge];
  /** The operator holds wherever the test does not, empty values included. */
  negated?: true;
}

const OPERATOR_SQL: Record<Operator, OperatorSql> = {
  gt: { test: (stored, given) => sql`${stored} > ${given}` },
  gte: { test: (stored, given) => sql`${stored} >= ${given}` },
  lt: { test: (stored, given) => sql`${stored} < ${given}` },
  lte: { test: (stored, given) => sql`${stored} <= ${given}` },
  eq: { test: (stored, given) => sql`${stored} = ${given}`, edges: ["value", "value"] },
  ne: {
    test: (stored, given) => sql`${stored} = ${given}`,
    edges: ["value", "value"],
    negated: true,
  },
  last_days: { test: within("day") },
  last_weeks: { test: within("week") },
  last_months: { test: within("month") },
  contains: { test: contains, edges: ["open", "open"] },
  not_contains: { test: contains, edges: ["open", "open"], negated: true },
  begins: {
    test: (stored, given) => sql`starts_with(${folded(stored)}, ${folded(given)})`,
    edges: ["value", "open"],
  },
  ends: {
    test: (stored, given) =>
      sql`starts_with(reverse(${folded(stored)}), reverse(${folded(given)}))`,
    edges: ["open", "value"],
  },
  matches: {
    test: (stored, given) => sql`${folded(stored)} = ${folded(given)}`,
    edges: ["value", "value"],
  },
  set: { test: (stored, given) => sql`(${stored} is not null) = ${given}` },
};

function impliedWords({ field, operator, value }: CheckedCondition): WordMatch | undefined {
  const { edges } = OPERATOR_SQL[operator];
  const words = edges && fieldType(field.type).isFreeText ? splitWords(value) : [];
  if (!edges || words.length === 0) return undefined;
  return { words, start: edges[0], end: edges[1], inShortened: true };
}

/** Words that every record meeting the condition has, for the index to find. */
export function requiredWords(condition: CheckedCondition): WordMatch | undefined {
  return OPERATOR_SQL[condition.operator].negated ? undefined : impliedWords(condition);
}

/** Both sides as they are compared. A space at either end of the given text counts. */
function operands({ field, operator, value, valueType }: CheckedCondition): [SQL, SQL] {
  const { edges } = OPERATOR_SQL[operator];
  if (edges && fieldType(field.type).isFreeText) {
    return [comparable(column(field), field.type), sql`${normalizeText(value)}::text`];
  }
  const givenType = fieldType(valueType);
  const byDay = fieldType(field.type).hasTime && givenType.isChronological && !givenType.hasTime;
  return [
    byDay ? sql`${column(field)}::date` : column(field),
    sql`${value}::${sqlType(valueType)}`,
  ];
}

export function conditionSql(dataset: Dataset, condition: CheckedCondition): SQL {
  const { field, operator, value } = condition;
  const { test, negated } = OPERATOR_SQL[operator];
  let holds = test(...operands(condition));
  const words = impliedWords(condition);
  if (words) {
    // Rewriting text in SQL is slow, so the stored words rule out most records first.
    const likely = sql`${hasWords(dataset, [field], words)} or strpos(_words, ${SHORTENED}) > 0`;
    holds = sql`case when ${likely} then ${holds} else false end`;
    if (operator === "eq" || operator === "ne")
      holds = sql`${column(field)} = ${value} or ${holds}`;
  }
  return negated ? sql`(${holds}) is not true` : sql`(${holds})`;
}
