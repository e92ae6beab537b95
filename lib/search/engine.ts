import type { DataRecord, Total } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";

export interface Hits extends Total {
  plan: Plan;
  records: DataRecord[];
}

/** What global search needs of an engine. The plans already say what the actor may reach. */
export interface SearchEngine {
  /** For each plan its total and best records: first those with a field that equals the search. */
  findBest(plans: readonly Plan[], limit: number): Promise<Hits[]>;

  /**
   * At least the words one slip away from this one, each with the plans in which to try it. They
   * may come from anywhere in those datasets, so none is shown before a search has found it.
   */
  nearWords(plans: readonly Plan[], word: string): Promise<Map<string, Plan[]>>;
}
