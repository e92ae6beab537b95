import { readFileSync } from "node:fs";
import { get } from "node:http";
import { text } from "node:stream/consumers";
import type { Question } from "./questions";

const ROUNDS = 3;

export function report(name: string, figure: string): void {
  console.log(`| ${name} | ${figure} |`);
}

export async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** With `node:http`, which adds less time of its own than `fetch`. */
export function request(url: string): Promise<NodeJS.ReadableStream> {
  return new Promise((resolve, reject) => {
    get(url, (reply) =>
      reply.statusCode === 200 ? resolve(reply) : reject(new Error(`${reply.statusCode}: ${url}`)),
    ).on("error", reject);
  });
}

/** Asks each question in turn. The first round warms the server up and is not counted. */
export async function timeQuestions(
  address: string,
  questions: Question[],
  check: (body: string, question: Question) => void,
): Promise<string> {
  const times: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    for (const question of questions) {
      const start = performance.now();
      const body = await text(await request(`${address}?${question.parameters}`));
      if (round > 0) times.push(performance.now() - start);
      check(body, question);
    }
  }
  times.sort((a, b) => a - b);
  return `${times[times.length >> 1]?.toFixed(0)} ms, at most ${times.at(-1)?.toFixed(0)}`;
}

/** Follows a process's peak resident memory, as Linux counts it. Returns the way to read it. */
export function watchMemory(pid: number | undefined): () => string {
  let peak = "unknown memory";
  function look(): string {
    try {
      const [, kilobytes] =
        /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8")) ?? [];
      if (kilobytes) peak = `${Math.round((Number(kilobytes) * 1024) / 1e6)} MB`;
    } catch {
      // The process has ended, or this is not Linux.
    }
    return peak;
  }
  setInterval(look, 200).unref();
  return look;
}
