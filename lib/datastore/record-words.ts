import type { Field } from "@/lib/dictionary/types";
import { splitWords } from "@/lib/query/words";
import type { Value } from "@/lib/values/types";
import type { Vocabulary } from "./vocabulary";

/**
 * A record's `_words` column: each field's words between bars, at the place of the field's slot.
 *
 *     |z 00000001| |obec mala| || |kosice|
 *
 * Split at spaces it gives the keys of the word index, the tokens. A token that keeps its bar tells
 * that the word begins or ends its value. All fields are here, so that hiding one, or switching it
 * out of search, takes effect with no rewrite.
 */
export function recordWords(
  fields: readonly Field[],
  values: readonly Value[],
  vocabulary: Pick<Vocabulary, "add">,
): string {
  const slots: string[] = [];
  fields.forEach((field, index) => {
    const value = values[index];
    const words = value && field.type !== "boolean" ? splitWords(value) : [];
    if (words.length === 0) return;
    vocabulary.add(words);
    slots[field.slot - 1] = words.join(" ");
  });
  return `|${slots.join("| |")}|`;
}
