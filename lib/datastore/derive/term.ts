import type { FieldType } from "@/lib/model/values/types";
import { SQL_TYPES } from "../sql/field-types";

/** A checked part of an expression. */
export interface Term {
  /** Rebuilt from the tree. Nothing of the author's text is in it but quoted constants. */
  sql: string;
  /** At most how many times longer than its inputs the value can be. */
  growth: number;
  /** The type, where it is obvious. PostgreSQL decides the final one: see result-type.ts. */
  type?: FieldType;
  /** The value, if the term is a string or number literal. */
  constant?: string | number;
}

/** PostgreSQL reads these as dates, and they would make a result depend on the clock. */
export const CLOCK_WORDS = "now|today|tomorrow|yesterday";

export function mentionsClock(text: string): boolean {
  return new RegExp(CLOCK_WORDS, "i").test(text);
}

export function quote(text: string): string {
  return `E'${text.replace(/['\\]/g, "$&$&")}'`;
}

export function combine(sql: string, parts: readonly Term[], type?: FieldType): Term {
  return { sql: `(${sql})`, growth: Math.max(1, ...parts.map((part) => part.growth)), type };
}

/** Which of PostgreSQL's special rules apply to a value of this type, if the type is known. */
export function operandOf(type: FieldType | undefined): (typeof SQL_TYPES)[FieldType]["operand"] {
  return type ? SQL_TYPES[type].operand : "other";
}

export function commas(terms: readonly Term[]): string {
  return terms.map((term) => term.sql).join(", ");
}
