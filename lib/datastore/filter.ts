import { type SQL, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import type { CheckedCondition } from "@/lib/query/conditions";
import type { Plan } from "@/lib/query/plan";
import type { Term } from "@/lib/query/search-text";
import { conditionSql, requiredWords } from "./conditions";
import { list, table } from "./names";
import { selectValues } from "./run";
import { hasWords, indexLookup, patternMatch, type WordMatch } from "./word-match";
import { SAMPLE_SIZE, sampleWords } from "./word-sample";

export function all(parts: readonly (SQL | undefined)[]): SQL {
  const given = parts.filter((part) => part !== undefined);
  return given.length > 0 ? sql`(${sql.join(given, sql` and `)})` : sql`true`;
}

function any(parts: SQL[]): SQL {
  return parts.length > 0 ? sql`(${sql.join(parts, sql` or `)})` : sql`false`;
}

function isOneOf(name: SQL, values: readonly string[]): SQL {
  return values.length > 0 ? sql`${name} in (${list(values.map((v) => sql`${v}`))})` : sql`false`;
}

/** All groups must hold, and any one in a group: repeating `eq` on a field gives alternatives. */
function conditionGroups({ conditions }: Plan): CheckedCondition[][] {
  const groups = new Map<unknown, CheckedCondition[]>();
  for (const condition of conditions) {
    const key = condition.operator === "eq" ? condition.field : condition;
    groups.set(key, [...(groups.get(key) ?? []), condition]);
  }
  return [...groups.values()];
}

/** True of exactly the plan's records. It makes no use of the word index. */
export function filterSql(plan: Plan): SQL {
  const { dataset } = plan.view;
  const terms = plan.terms.map(({ patterns, excluded }) => {
    const found = any(patterns.map((p) => hasWords(dataset, plan.searchedFields, patternMatch(p))));
    return excluded ? sql`not ${found}` : found;
  });
  return all([
    isOneOf(sql`_status`, plan.statuses),
    plan.qualities.length > 0 ? isOneOf(sql`_quality`, plan.qualities) : undefined,
    plan.batch === undefined ? undefined : sql`_batch_id = ${plan.batch}`,
    ...conditionGroups(plan).map((group) => any(group.map((each) => conditionSql(dataset, each)))),
    ...terms,
  ]);
}

/** Each record of the plan has words that fit one match of every group. */
function requiredMatches(plan: Plan): { matches: WordMatch[]; term?: Term }[] {
  const ofTerms = plan.terms
    .filter((term) => !term.excluded)
    .map((term) => ({ term, matches: term.patterns.map(patternMatch) }));
  const ofConditions = conditionGroups(plan)
    .map((group) => group.map(requiredWords))
    .filter((group) => group.every((match) => match !== undefined))
    .map((matches) => ({ matches }));
  return [...ofTerms, ...ofConditions];
}

const SAMPLED_FROM = 50_000;
const COMMON_SHARE = 0.1;

/** Whether a scan meets the plan's records so often that it beats reading them all from the index. */
async function isCommon(db: Db, plan: Plan, size: number): Promise<boolean> {
  if (size < SAMPLED_FROM) return false;
  // Most searches are plainly rare, which a sample in memory shows without asking the database.
  const sample = await sampleWords(db, plan.view.dataset, size);
  const groups = requiredMatches(plan).map(({ matches }) => matches.map((m) => m.words.join(" ")));
  const fitting = sample.filter((words) => groups.every((g) => g.some((p) => words.includes(p))));
  if (fitting.length < (sample.length * COMMON_SHARE) / 2) return false;
  const [[share] = []] = await selectValues(
    db,
    sql`select avg((${filterSql(plan)} is true)::int)::text
      from ${table(plan.view.dataset)} tablesample system (${(100 * SAMPLE_SIZE) / size}::real)`,
  );
  return Number(share) >= COMMON_SHARE;
}

/** Among so few records, reading them all is quicker than expanding a pattern. */
const EXPANDED_FROM = 1000;
const isPattern = ({ start, end }: WordMatch) => start === "open" || end === "open";

/** Selects what `filterSql` does, through the word index where that is quicker among `size` records. */
export async function quickFilterSql(db: Db, plan: Plan, size: number): Promise<SQL> {
  const groups = requiredMatches(plan).filter(
    ({ matches }) => size >= EXPANDED_FROM || !matches.some(isPattern),
  );
  if (groups.length === 0 || (await isCommon(db, plan, size))) return filterSql(plan);
  const lookups: SQL[] = [];
  const unsettled = new Set(plan.terms);
  for (const { matches, term } of groups) {
    const found = await Promise.all(
      matches.map((match) => indexLookup(db, plan.view.dataset, match)),
    );
    if (!found.every((lookup) => lookup !== undefined)) continue;
    lookups.push(any(found.map((lookup) => lookup.sql)));
    if (term && found.every((lookup) => lookup.isExactIn(plan.searchedFields)))
      unsettled.delete(term);
  }
  return all([filterSql({ ...plan, terms: [...unsettled] }), ...lookups]);
}
