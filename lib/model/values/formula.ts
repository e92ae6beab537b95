/** Characters that make a spreadsheet read a cell as a formula, with their full-width twins. */
const ALWAYS = "=@\t\r\n＝＠";
const SIGNS = "+＋－-";
/** What may follow a sign in a number or a phone number. A lone sign has nothing after it. */
const HARMLESS = "[0-9 \u00a0().,/-]*(?:[eE][+-]?[0-9]+|%)?$";

/** Every character with which a match of `FORMULA_PATTERN` can begin. */
export const FORMULA_STARTS = `'${ALWAYS}${SIGNS}`;

/**
 * Text that gets an apostrophe: a formula, or one behind apostrophes already, so that the escape
 * can be undone. JavaScript and PostgreSQL read it alike.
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
