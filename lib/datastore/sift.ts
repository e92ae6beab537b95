import type { Db } from "@/db/connection";
import type { Plan } from "@/lib/query/plan";
import { datasetsHolding } from "./vocabulary";

/** In a larger dataset, asking its table is quicker than reading its vocabulary. */
const MOST_RECORDS = 10_000;

/** The longest piece of a word that every hit has, with a space at each edge that is not open. */
function requiredPiece({ terms }: Plan): string | undefined {
  const pieces = terms
    .filter(({ excluded, patterns }) => !excluded && patterns.length === 1)
    .flatMap(({ patterns: [{ words, openStart, openEnd }] }) =>
      words.map((word, at) => {
        const before = openStart && at === 0 ? "" : " ";
        return before + word + (openEnd && at === words.length - 1 ? "" : " ");
      }),
    );
  return pieces.sort((a, b) => b.length - a.length)[0];
}

/** Of plans for one search text, those that cannot have a hit, found with a single query. */
export async function hopelessPlans(
  db: Db,
  plans: readonly Plan[],
  sizeOf: (plan: Plan) => number,
): Promise<Set<Plan>> {
  const small = plans.filter((plan) => sizeOf(plan) <= MOST_RECORDS);
  const piece = small[0] && requiredPiece(small[0]);
  if (!piece) return new Set();
  const ids = small.map(({ view }) => view.dataset.id);
  const holding = await datasetsHolding(db, ids, piece);
  return new Set(small.filter(({ view }) => !holding.has(view.dataset.id)));
}
