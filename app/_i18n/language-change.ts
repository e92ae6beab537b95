/**
 * The language switch sends this to the window before it loads the page anew. A form that would lose
 * what was typed cancels it, and the switch then asks the user.
 */
export const LANGUAGE_CHANGE = "datacamp:language-change";
