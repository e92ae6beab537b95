import type { DataRecord, Total } from "@/lib/model/record";
import type { Plan } from "@/lib/query/plan";

export interface Hits extends Total {
  plan: Plan;
  records: DataRecord[];
}

/**
 * What global search needs from a search engine. The plans already limit it to what the actor may
 * see.
 */
export interface SearchEngine {
  /**
   * For each plan, its total and its best records. Those with a field that equals the search come
   * first.
   */
  findBest(plans: readonly Plan[], limit: number): Promise<Hits[]>;

  /**
   * Candidates for a spelling correction: at least all words one edit away, each with the plans in
   * which to try it. They may come from hidden values, so none may be shown until a search has
   * found it.
   */
  nearWords(plans: readonly Plan[], word: string): Promise<Map<string, Plan[]>>;
}
