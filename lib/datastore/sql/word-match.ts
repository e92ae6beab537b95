// Tests a record for words by reading its `_words` column (see record-words.ts). This defines what a
// search matches. The word lists only find the same records sooner.

import { type SQL, sql } from "drizzle-orm";
import type { Dataset, Field } from "@/lib/model/dataset";
import type { Pattern } from "@/lib/query/search-text";
import { array } from "./names";

/** Where a match must begin or end: anywhere ("open", as in `tech*`), at the edge of a word, or at the edge of the whole value. */
export type Edge = "open" | "word" | "value";

/** These words, in this order, within one field. */
export interface WordMatch {
  words: readonly string[];
  start: Edge;
  end: Edge;
  /** Also find records with a shortened word: the match may lie in the part that was cut off. */
  inShortened?: boolean;
}

export function patternMatch({ words, openStart, openEnd }: Pattern): WordMatch {
  return { words, start: openStart ? "open" : "word", end: openEnd ? "open" : "word" };
}

const NEEDLE_STARTS: Record<Edge, string> = { open: "", word: " ", value: "| " };
const NEEDLE_ENDS: Record<Edge, string> = { open: "", word: " ", value: " |" };

function coversAllSlots(dataset: Dataset, fields: readonly Field[]): boolean {
  return fields.length === dataset.slotCount;
}

/** True of exactly the records that have these words in one of these fields. Uses no word list. */
export function hasWords(dataset: Dataset, fields: readonly Field[], match: WordMatch): SQL {
  const phrase = match.words.join(" ");
  const needle = NEEDLE_STARTS[match.start] + phrase + NEEDLE_ENDS[match.end];
  const inSlot = (part: SQL) =>
    sql`strpos('| ' || split_part(_words, '|', ${part}) || ' |', ${needle}) > 0`;
  // Every slot has a bar on both sides, so splitting at bars gives slot 1 as part 2, slot 2 as part 4.
  const parts = fields.map((field) => 2 * field.slot);
  function exactly(): SQL {
    if (parts.length === 1) return inSlot(sql`${parts[0]}::int`);
    const anywhere = sql`strpos(replace(_words, '|', ' | '), ${needle}) > 0`;
    if (coversAllSlots(dataset, fields)) return anywhere;
    return sql`${anywhere} and exists (
      select from unnest(${array(parts, "integer")}) as _part where ${inSlot(sql`_part`)})`;
  }
  if (parts.length === 0) return sql`false`;
  // The cheap test comes first: it rules out most records without copying their text.
  return sql`(case when strpos(_words, ${phrase}) > 0 then ${exactly()} else false end)`;
}
