// Makes the `_words` column of a record, which searches read and the word lists are built from. It
// runs for every imported value, so it writes bytes directly and has a fast path for Latin text.

import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { LONGEST_WORD, splitWords } from "@/lib/model/text/words";
import type { Value } from "@/lib/model/values/types";
import { BAR, Bytes, SPACE } from "./bytes";

const NOT_SIMPLE = 0xff;
/** A cache by UTF-16 unit: the ASCII character that it folds to, a space, `NOT_SIMPLE`, or 0 if not yet known. */
const FOLDED = new Uint8Array(2 ** 16);

/** Fills the cache by asking `splitWords`, so that a word has only one definition. */
function cacheFolding(unit: number): number {
  const character = String.fromCharCode(unit);
  const between = splitWords(`a${character}a`).join(" ");
  const isSimple = /^a[a-z0-9 ]a$/.test(between) && !/\p{Surrogate}/u.test(character);
  FOLDED[unit] = isSimple ? between.charCodeAt(1) : NOT_SIMPLE;
  return FOLDED[unit];
}

/** The fast path. Returns false, and adds nothing, if the text has other than short Latin words. */
function addSimpleWords(out: Bytes, text: string): boolean {
  const buffer = out.reserve(text.length);
  let end = out.length;
  let wordStart = end;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const folded = FOLDED[unit] || cacheFolding(unit);
    if (folded === SPACE && end === wordStart) continue;
    buffer[end++] = folded;
    if (folded === SPACE) wordStart = end;
    else if (folded === NOT_SIMPLE || end - wordStart > LONGEST_WORD) return false;
  }
  out.length = end === wordStart && end > out.length ? end - 1 : end;
  return true;
}

/**
 * Writes a record's `_words` column: each field's words between bars, at the place of its slot.
 *
 *     |z 00000001| |obec mala| || |kosice|
 *
 * The word lists are made from it. All fields are here, so that hiding one, or switching it out of
 * search, takes effect with no rewrite.
 */
export function wordWriter(
  fields: readonly Field[],
): (out: Bytes, values: readonly Value[]) => void {
  const places = Array.from({ length: Math.max(0, ...fields.map(({ slot }) => slot)) }, (_, at) =>
    fields.findIndex(({ slot, type }) => slot === at + 1 && fieldType(type).hasSearchWords),
  );
  return (out, values) => {
    // Empty slots at the end are left out, so that adding a field changes no record.
    let end = out.length + 1;
    for (const place of places) {
      out.addByte(BAR);
      const start = out.length;
      const value = place < 0 ? null : values[place];
      if (value && !addSimpleWords(out, value)) out.addText(splitWords(value).join(" "));
      if (out.length > start) end = out.length;
      out.addByte(BAR);
      out.addByte(SPACE);
    }
    if (places.length === 0) out.addByte(BAR);
    out.length = end;
    out.addByte(BAR);
  };
}

/** Like `wordWriter`, but returns the column as a string. */
export function wordsOfRecords(fields: readonly Field[]): (values: readonly Value[]) => string {
  const write = wordWriter(fields);
  const out = new Bytes();
  return (values) => {
    out.length = 0;
    write(out, values);
    return out.text();
  };
}
