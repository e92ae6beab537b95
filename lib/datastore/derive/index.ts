// Checks the expression of a derived field, and computes its values.

export { type Compiled, compile } from "./compile";
export { deriverOf, tryExpression, withTrialDeriver } from "./evaluate";
export { FUNCTIONS } from "./functions";
export { badExpression, namesRead, renameInExpression, spellName } from "./parse";
export { resultType } from "./result-type";
