import { fieldType } from "@/lib/model/field-types";
import type { FieldType } from "@/lib/model/values/types";
import { OPERATORS, type Operator, operatorsFor } from "@/lib/query/operators";

/**
 * An operator as the form lists it. `set=true` and `set=false` appear as `set` and `unset`, which
 * take no value.
 */
export type Choice = Operator | "unset";

/** A row of the form, as typed. */
export interface Row {
  field: string;
  operator: string;
  value: string;
  /**
   * The index of the applied condition that this row was filled from. Unless the row is edited,
   * that condition's exact value is kept.
   */
  origin?: string;
  /** The possible meanings of an ambiguous value. `reading` is the chosen one. */
  readings?: { value: string; label: string }[];
  reading?: string;
  /** In the reader's language. */
  error?: string;
}

export const BLANK_ROW: Row = { field: "", operator: "", value: "" };

/** Stands for a line break, which a one-line control cannot hold. */
export const LINE_MARK = "↵";

export function withLineMarks(text: string): string {
  return text.replace(/\r\n|[\r\n]/g, LINE_MARK);
}

/**
 * The operators for a type. Before a field is chosen it is all of them, because without JavaScript
 * the list cannot change with the field.
 */
export function choicesFor(type: FieldType | undefined): Choice[] {
  const operators = type ? operatorsFor(type) : (Object.keys(OPERATORS) as Operator[]);
  return [...operators, "unset"];
}

export function takesValue(choice: string): boolean {
  return choice !== "set" && choice !== "unset";
}

export function takesCount(choice: Choice): boolean {
  return choice !== "unset" && OPERATORS[choice].takes === "count";
}

const DATED = { gt: "after", gte: "from", lt: "before", lte: "until" } as const;
type Dated = keyof typeof DATED;

/** The message key for an operator. Dates have their own: "after" instead of "more than". */
export function wordingOf(
  choice: Choice,
  type: FieldType | undefined,
): Choice | (typeof DATED)[Dated] {
  return type && fieldType(type).isChronological && choice in DATED
    ? DATED[choice as Dated]
    : choice;
}
