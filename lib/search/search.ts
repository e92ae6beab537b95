import type { Problem } from "@/lib/base/errors/refusal";
import { listViews } from "@/lib/dictionary/reading/views";
import type { Actor } from "@/lib/model/access/actor";
import type { DatasetView } from "@/lib/model/access/view";
import { splitWords } from "@/lib/model/text/words";
import { matchesTerm } from "@/lib/query/highlight";
import { globalSearchNotice } from "@/lib/query/notices";
import type { Plan } from "@/lib/query/plan";
import type { RecordQuery } from "@/lib/query/record-query";
import { parseSearchText, type SearchText, type Term } from "@/lib/query/search-text";
import type { Hits, SearchEngine } from "./engine";
import { searchPlans, searchQuery } from "./plans";
import { postgresEngine } from "./postgres-engine";
import { suggest } from "./suggest";

const RECORDS_IN_GROUP = 5;

export interface SearchGroup extends Hits {
  /** Opens the dataset's table on the same records. */
  query: RecordQuery;
}

export interface SearchResult {
  terms: Term[];
  /** Datasets whose title, description or keywords match. */
  datasets: DatasetView[];
  /**
   * Datasets with hits: first those where a field equals the search, then by the number of hits.
   */
  groups: SearchGroup[];
  /** When nothing was found: searches like this one that do find something. */
  suggestions: string[];
  /** Why the search was not run. */
  notice?: Problem;
}

function describesSearch({ dataset }: DatasetView, { terms, scopes }: SearchText): boolean {
  if (scopes.field.only.length > 0) return false;
  const { title, description, keywords } = dataset;
  const texts = [...Object.values(title), ...Object.values(description), ...keywords];
  return terms.every((term) => texts.some((text) => matchesTerm(text, term)) !== term.excluded);
}

function hasEqualField({ plan, records: [best] }: Hits): boolean {
  const sought = plan.terms.flatMap((term) => (term.excluded ? [] : term.patterns[0].words));
  return plan.searchedFields.some(
    ({ identifier }) =>
      sought.length > 0 &&
      splitWords(best?.values[identifier] ?? "").join(" ") === sought.join(" "),
  );
}

function rank(hits: Hits[]): Hits[] {
  const equal = new Set(hits.filter(hasEqualField));
  const id = (plan: Plan) => plan.view.dataset.id;
  return hits.toSorted(
    (a, b) =>
      Number(equal.has(b)) - Number(equal.has(a)) || b.total - a.total || id(a.plan) - id(b.plan),
  );
}

/** Searches every record of every dataset that the actor may search. */
export async function searchEverywhere(
  actor: Actor,
  q: string,
  {
    limit = RECORDS_IN_GROUP,
    engine = postgresEngine,
  }: { limit?: number; engine?: SearchEngine } = {},
): Promise<SearchResult> {
  const search = parseSearchText(q);
  const { terms } = search;
  const notice = globalSearchNotice(search);
  if (notice) return { terms, datasets: [], groups: [], suggestions: [], notice };
  const plans = searchPlans(await listViews(actor), q);
  const found = (await engine.findBest(plans, limit)).filter((hits) => hits.total > 0);
  return {
    terms,
    datasets: plans.map((plan) => plan.view).filter((view) => describesSearch(view, search)),
    groups: rank(found).map((hits) => ({ ...hits, query: searchQuery(hits.plan.view, q) })),
    suggestions: found.length === 0 ? await suggest(engine, plans, search) : [],
  };
}
