import { type FieldType, isTemporal } from "@/lib/model/values/types";
import { OPERATORS, type Operator, operatorsFor } from "@/lib/query/operators";

/** A form offers `set=true` and `set=false` as two operators that take no value. */
export type Choice = Operator | "unset";

/** A row of the form, as typed. */
export interface Row {
  field: string;
  operator: string;
  value: string;
  /** The place of the applied condition that filled the row. Its value is kept unless edited. */
  origin?: string;
  /** What the value can mean, if that is more than one thing, and which of it was chosen. */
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

/** Before a field is chosen, all of them: without JavaScript the list cannot follow the choice. */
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

/** The key of a choice's words. A date is not "more than" another, but "after" it. */
export function wordingOf(
  choice: Choice,
  type: FieldType | undefined,
): Choice | (typeof DATED)[Dated] {
  return type && isTemporal(type) && choice in DATED ? DATED[choice as Dated] : choice;
}
