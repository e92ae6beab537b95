import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/dictionary/types";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { splitWords } from "@/lib/query/words";
import { isText } from "@/lib/values/types";
import { type Candidates, holdersOfAny, lookupIn, statusLookups } from "../candidates";
import { table } from "../names";
import { sortParts } from "../order";
import { selectValues } from "../run";
import { IdSet } from "../word-lists/id-set";
import { lookUp } from "../word-lists/lookup";
import type { Sources } from "./sources";

// Where a field has few values, most of them have a word that no other has. The list of that word is
// then the list of the value's records, and counting it reads no record and no index entry.

const MOST_VALUES = 100;

/** Of all published records, by leaps through the sort index. None if they are many. */
async function fewValues(db: Db, { view }: Plan, field: Field): Promise<string[]> {
  const [{ key, where }] = sortParts(view.dataset, field);
  const keys = sql`select ${key} from ${table(view.dataset)} where _status = 'published' and ${where}`;
  const rows = await selectValues(
    db,
    sql`with recursive leaps (_key) as (
        (${keys} order by 1 limit 1)
        union all
        select (${keys} and ${key} > _key order by 1 limit 1) from leaps where _key is not null)
      select _key::text from leaps where _key is not null limit ${MOST_VALUES + 1}`,
  );
  return rows.length <= MOST_VALUES ? rows.map(String) : [];
}

function ownWords(values: string[]): [value: string, word: string][] {
  const wordsOfValues = values.map((value) => [...new Set(splitWords(value))]);
  const times = new Map<string, number>();
  for (const word of wordsOfValues.flat()) times.set(word, (times.get(word) ?? 0) + 1);
  return values.flatMap((value, at) => {
    const word = wordsOfValues[at]?.find((each) => times.get(each) === 1);
    return word ? [[value, word]] : [];
  });
}

/** Counts what the word lists can, and says which records are `left` to count. */
export async function countByWords(
  db: Db,
  plan: Plan,
  field: Field,
  { found, areIndexes, hasLong }: Sources,
): Promise<{ counts: Map<string, number>; left: Candidates } | undefined> {
  if (!areIndexes || hasLong || isFiltered(found?.rest ?? plan)) return undefined;
  // Equal decimals can be written in other words, and a yes or no has none.
  if (!isText(field.type) && field.type !== "integer") return undefined;
  const lookups = ownWords(await fewValues(db, plan, field)).map(([value, word]) => ({
    value,
    lookup: lookupIn(plan, [field], { words: [word], start: "word", end: "word" }),
  }));
  if (lookups.length === 0) return undefined;
  const statuses = found ? [] : statusLookups(plan);
  const listed = await lookUp(db, [...statuses, ...lookups.map(({ lookup }) => lookup)]);
  const unlisted = listed.unlistedIn(plan.view.dataset);
  const ids = new IdSet().add(found?.ids ?? unlisted);
  ids.add(holdersOfAny(listed, statuses)?.ids ?? new IdSet());
  const counts = new Map<string, number>();
  for (const { value, lookup } of lookups) {
    const holders = listed.holdersOf(lookup)?.ids.keep(ids).remove(unlisted);
    const count = holders?.count();
    if (!holders || !count) continue;
    counts.set(value, count);
    ids.remove(holders);
  }
  return { counts, left: { ids, rest: found?.rest ?? plan } };
}
