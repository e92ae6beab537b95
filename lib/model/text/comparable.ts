import { INVISIBLE } from "./words";

// Text that was pasted or exported often differs from what a person types in ways that nobody can
// see. Keys, conditions and references ignore those. lib/datastore/sql/comparable.ts does the same in SQL.

/** Every kind of space within a line, as the inside of a character class. */
export const SPACES: string = "\t \u00a0\u1680\u2000-\u200a\u202f\u205f\u3000";

const INVISIBLES = new RegExp(`[${INVISIBLE}]`, "g");
const SPACE_RUNS = new RegExp(`[${SPACES}]+`, "g");

/** Without invisible characters, with one plain space for each run of spaces, and accents composed. */
export function normalizeText(text: string): string {
  return text.replace(INVISIBLES, "").replace(SPACE_RUNS, " ").normalize("NFC");
}

/** `normalizeText`, trimmed. Two texts look alike if this makes them equal. */
export function comparableText(text: string): string {
  return normalizeText(text).replace(/^ | $/g, "");
}
