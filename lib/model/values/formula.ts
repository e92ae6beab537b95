// Guards CSV files against formula injection: text that a spreadsheet would run gets a leading apostrophe.

/** Characters that make a spreadsheet read a cell as a formula, with their full-width forms. */
const ALWAYS = "=@\t\r\n＝＠";
const SIGNS = "+＋－-";
/** What may follow a sign in a number or a phone number. A lone sign has nothing after it. */
const HARMLESS = "[0-9 \u00a0().,/-]*(?:[eE][+-]?[0-9]+|%)?$";

/** Every character with which a match of `FORMULA_PATTERN` can begin. */
export const FORMULA_STARTS = `'${ALWAYS}${SIGNS}`;

/**
 * Text that gets an apostrophe: a formula, even if apostrophes already precede it, so that the escape
 * can be undone. The pattern means the same in JavaScript and in PostgreSQL.
 */
export const FORMULA_PATTERN = `^'*(?:[${ALWAYS}]|[${SIGNS}](?!${HARMLESS}))`;

const FORMULA = new RegExp(FORMULA_PATTERN);

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The inverse of `escapeFormula`, so that importing a download gives the values it came from. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
