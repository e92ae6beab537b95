import { type SQL, sql } from "drizzle-orm";
import type { Dataset, Field } from "@/lib/dictionary/types";
import type { Pattern } from "@/lib/query/search-text";
import { array } from "./names";

/** Where words begin or end: anywhere, at the edge of a word, or at the edge of the whole value. */
export type Edge = "open" | "word" | "value";

export interface WordMatch {
  words: readonly string[];
  start: Edge;
  end: Edge;
  /** An open edge may also lie in the part of a very long word that was not kept. */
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
  const parts = fields.map((field) => 2 * field.slot);
  function exactly(): SQL {
    if (parts.length === 1) return inSlot(sql`${parts[0]}::int`);
    const anywhere = sql`strpos(replace(_words, '|', ' | '), ${needle}) > 0`;
    if (coversAllSlots(dataset, fields)) return anywhere;
    return sql`${anywhere} and exists (
      select from unnest(${array(parts, "integer")}) as _part where ${inSlot(sql`_part`)})`;
  }
  if (parts.length === 0) return sql`false`;
  // Most records fail the first test, which copies no text.
  return sql`(case when strpos(_words, ${phrase}) > 0 then ${exactly()} else false end)`;
}
