/**
 * The event that the language switch dispatches on the window before it reloads the page. A form
 * that would lose typed text cancels it, and the switch then asks the user to confirm.
 */
export const LANGUAGE_CHANGE = "datacamp:language-change";
