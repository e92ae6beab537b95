import type { FieldTypeDefinition } from "./definition";
import { parseText, string } from "./string";

/** Text of any number of lines. */
export const text: FieldTypeDefinition = {
  ...string,
  parse: (given) => parseText(given, false),
  isMultiline: true,
  holdsNames: false,
  conditionTypes: () => ["text"],
  suggestsFacet: false,
};
