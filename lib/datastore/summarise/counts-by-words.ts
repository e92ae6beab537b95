// A fast path for counting a field with few values, such as a town. Most such values have a word
// that no other value has: "Banská" in "Banská Bystrica". That word's postings are then exactly the
// value's records, and they can be counted without reading the table or a sort index.

import { sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { Field } from "@/lib/model/dataset";
import { fieldType } from "@/lib/model/field-types";
import { splitWords } from "@/lib/model/text/words";
import { isFiltered, type Plan } from "@/lib/query/plan";
import { type Candidates, lookupIn, postingsOfAny, statusLookups } from "../search/candidates";
import { IdSet } from "../search/word-lists/id-set";
import { lookUp } from "../search/word-lists/lookup";
import { table } from "../sql/names";
import { sortParts } from "../sql/order";
import { selectValues } from "../sql/run";
import type { ValueScan } from "./grouped-rows";

const MOST_VALUES = 100;

/** The field's values among all published records, by a skip scan of its sort index. Empty if they are too many. */
async function fewValues(db: Db, { view }: Plan, field: Field): Promise<string[]> {
  const [{ key, where }] = sortParts(view.dataset, field);
  const keys = sql`select ${key} from ${table(view.dataset)} where _status = 'published' and ${where}`;
  const rows = await selectValues(
    db,
    sql`with recursive distinct_keys (_key) as (
        (${keys} order by 1 limit 1)
        union all
        select (${keys} and ${key} > _key order by 1 limit 1) from distinct_keys where _key is not null)
      select _key::text from distinct_keys where _key is not null limit ${MOST_VALUES + 1}`,
  );
  return rows.length <= MOST_VALUES ? rows.map(String) : [];
}

/** For each value that has one, a word that occurs in no other value. */
function distinctiveWords(values: string[]): [value: string, word: string][] {
  const wordsOfValues = values.map((value) => [...new Set(splitWords(value))]);
  const times = new Map<string, number>();
  for (const word of wordsOfValues.flat()) times.set(word, (times.get(word) ?? 0) + 1);
  return values.flatMap((value, at) => {
    const word = wordsOfValues[at]?.find((each) => times.get(each) === 1);
    return word ? [[value, word]] : [];
  });
}

/** Counts the values that have a distinctive word. The `uncounted` records are left to SQL. */
export async function countByWords(
  db: Db,
  plan: Plan,
  field: Field,
  { found, isIndexOnly, hasLongTexts }: ValueScan,
): Promise<{ counts: Map<string, number>; uncounted: Candidates } | undefined> {
  if (!isIndexOnly || hasLongTexts || isFiltered(found?.recheck ?? plan)) return undefined;
  if (!fieldType(field.type).isFoundByWords) return undefined;
  const lookups = distinctiveWords(await fewValues(db, plan, field)).map(([value, word]) => ({
    value,
    lookup: lookupIn(plan, [field], { words: [word], start: "word", end: "word" }),
  }));
  if (lookups.length === 0) return undefined;
  const statuses = found ? [] : statusLookups(plan);
  const results = await lookUp(db, [...statuses, ...lookups.map(({ lookup }) => lookup)]);
  const unindexed = results.unindexedIn(plan.view.dataset);
  const ids = new IdSet().union(found?.ids ?? unindexed);
  ids.union(postingsOfAny(results, statuses)?.ids ?? new IdSet());
  const counts = new Map<string, number>();
  for (const { value, lookup } of lookups) {
    const postings = results.postingsOf(lookup)?.ids.intersect(ids).subtract(unindexed);
    const count = postings?.count();
    if (!postings || !count) continue;
    counts.set(value, count);
    ids.subtract(postings);
  }
  return { counts, uncounted: { ids, recheck: found?.recheck ?? plan } };
}
