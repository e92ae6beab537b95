import assert from "node:assert/strict";
import { OPERATOR } from "@/lib/model/access/actor";
import { editRecord } from "@/lib/records/write/edit";
import { checkAnswer, checkOrder, checkPage } from "./answers";
import type { Contender } from "./contender";
import { text } from "./http";
import { inTurn, median, milliseconds, seconds } from "./measure";
import type { Question } from "./questions";

const WARM_UPS = 300;
const CONNECTIONS = 16;
const LOAD_SECONDS = 8;

/** Each contender's median. They take turns, so that a slow moment of the machine is shared. */
async function medians<Item>(
  contenders: Contender[],
  items: readonly Item[],
  time: (contender: Contender, item: Item) => Promise<number>,
): Promise<number[]> {
  const rounds = await inTurn(items, (item) => inTurn(contenders, (each) => time(each, item)));
  return contenders.map((_, at) => median(rounds.map((round) => round[at] ?? Number.NaN)));
}

export function timeQuestion(contender: Contender, question: Question): Promise<number> {
  return milliseconds(
    () => contender.list(question),
    (answer) => {
      checkAnswer(answer, question, contender.countsUpTo);
      if (answer.records[0]?._record_id) checkOrder(answer, question);
    },
  );
}

export function timeQuestions(contenders: Contender[], questions: Question[]): Promise<number[]> {
  return medians(contenders, questions, timeQuestion);
}

export async function timePage({ pageAddress }: Contender, page: number): Promise<number> {
  if (!pageAddress) return Number.NaN;
  return milliseconds(
    () => text(pageAddress(page)),
    (html) => checkPage(html, page),
  );
}

export function timePages(contenders: Contender[]): Promise<number[]> {
  const pages = Array.from({ length: 30 }, (_, at) => at + 1);
  return medians(contenders, pages, timePage);
}

/** Compiles the servers' code and opens their connections, with requests that are not measured. */
export async function warmUp(contender: Contender): Promise<void> {
  for (let step = 0; step < WARM_UPS; step++) {
    await contender.list(step % 10 === 0 ? { q: `warm${step}` } : { page: 100 + step });
    if (step % 3 === 0) await timePage(contender, 100 + step);
  }
}

export async function pagesASecond(contender: Contender): Promise<number> {
  if (!contender.pageAddress) return Number.NaN;
  const end = performance.now() + LOAD_SECONDS * 1000;
  let asked = 0;
  async function visit(): Promise<void> {
    while (performance.now() < end) await timePage(contender, 1 + (asked++ % 100));
  }
  const time = await seconds(() => Promise.all(Array.from({ length: CONNECTIONS }, visit)));
  return asked / time;
}

/** Datacamp caches a facet until the dataset changes, so `uncached` edits a record each time. */
export function timeFacet(
  contenders: Contender[],
  cities: Record<string, number>,
  { uncached }: { uncached: boolean },
): Promise<number[]> {
  const rounds = Array.from({ length: 10 }, (_, round) => round);
  return medians(contenders, rounds, async (contender, round) => {
    if (uncached && contender === contenders[0]) {
      const metadata = { _quality: round % 2 ? "ok" : "doubtful" } as const;
      await editRecord(OPERATOR, { dataset: "contracts", id: "1" }, { metadata });
    }
    return milliseconds(contender.facet, (found) => assert.deepEqual(found, cities));
  });
}
