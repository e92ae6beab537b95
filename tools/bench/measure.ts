import { readFileSync } from "node:fs";
import type { Reply } from "./contender";

export async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** How long the reply took to arrive. It is checked afterwards. */
export async function milliseconds<Result>(
  ask: () => Reply<Result>,
  check: (result: Result) => void,
): Promise<number> {
  const start = performance.now();
  const decode = await ask();
  const time = performance.now() - start;
  check(decode());
  return time;
}

export function quantile(figures: readonly number[], share: number): number {
  const place = Math.min(figures.length - 1, Math.floor(figures.length * share));
  return figures.toSorted((a, b) => a - b)[place] ?? Number.NaN;
}

export function median(figures: readonly number[]): number {
  return quantile(figures, 0.5);
}

export async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/**
 * Follows a process's peak resident memory on Linux. Returns a function that gives it in megabytes.
 */
export function watchMemory(pid: number | undefined): () => number {
  let peak = Number.NaN;
  function look(): number {
    try {
      const [, kilobytes] =
        /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8")) ?? [];
      if (kilobytes) peak = (Number(kilobytes) * 1024) / 1e6;
    } catch {
      // The process has ended, or this is not Linux.
    }
    return peak;
  }
  setInterval(look, 200).unref();
  return look;
}
