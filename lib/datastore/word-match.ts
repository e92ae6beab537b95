import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Dataset, Field } from "@/lib/dictionary/types";
import type { Pattern } from "@/lib/query/search-text";
import { SHORTENED } from "@/lib/query/words";
import { array } from "./names";
import { expandWord } from "./vocabulary";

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

/** True of exactly the records that have these words in one of these fields. Uses no index. */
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

/** A pattern that stands for more words than this is common, and a scan finds it sooner. */
const MOST_EXPANSIONS = 1000;
/** GIN compares every key of a lookup for each record it finds, so many keys go in several. */
const KEYS_IN_LOOKUP = 64;
const BARS: Record<Edge | "inner", string[]> = {
  open: ["", "|"],
  word: ["", "|"],
  value: ["|"],
  inner: [""],
};

function hasAnyToken(tokens: string[]): SQL {
  const lookups: SQL[] = [];
  for (let from = 0; from < tokens.length; from += KEYS_IN_LOOKUP) {
    const keys = array(tokens.slice(from, from + KEYS_IN_LOOKUP), "text");
    // The planner takes each key that it sees for 0.5% of the records, and for hundreds would scan.
    const given = tokens.length > KEYS_IN_LOOKUP ? sql`(select ${keys})` : keys;
    lookups.push(sql`datastore.tokens(_words) && ${given}`);
  }
  return lookups.length > 0 ? sql`(${sql.join(lookups, sql` or `)})` : sql`false`;
}

export interface Lookup {
  /** Finds every record that `hasWords` does. */
  sql: SQL;
  /** Whether it finds no others, when those fields are searched. */
  isExactIn(fields: readonly Field[]): boolean;
}

/** A lookup in the word index, unless every word of the match stands for too many. */
export async function indexLookup(
  db: Db,
  dataset: Dataset,
  { words, start, end, inShortened = false }: WordMatch,
): Promise<Lookup | undefined> {
  const lookups: SQL[] = [];
  const exact = words.length === 1 && !inShortened;
  for (const [index, part] of words.entries()) {
    const before = index === 0 ? start : "inner";
    const after = index === words.length - 1 ? end : "inner";
    const piece = (before === "open" ? "" : " ") + part + (after === "open" ? "" : " ");
    const pieces = inShortened ? [piece, SHORTENED] : [piece];
    const isOpen = before === "open" || after === "open";
    const whole = isOpen ? await expandWord(db, dataset, pieces, MOST_EXPANSIONS) : [part];
    if (!whole) continue;
    const tokens = whole.flatMap((word) =>
      BARS[before].flatMap((left) => BARS[after].map((right) => left + word + right)),
    );
    lookups.push(hasAnyToken(tokens));
  }
  if (lookups.length === 0) return undefined;
  return {
    sql: sql`(${sql.join(lookups, sql` and `)})`,
    isExactIn: (fields) => exact && coversAllSlots(dataset, fields),
  };
}
