import { setTimeout as sleep } from "node:timers/promises";
import { db, transaction } from "@/db/connection";

/** Holds every write back until both requests wait to make theirs, so that both have read before. */
export async function atOnce<Result>(
  ...requests: [() => Promise<Result>, () => Promise<Result>]
): Promise<Result[]> {
  const { sent } = await transaction(async ({ $client }) => {
    const [all] = await $client`select string_agg(quote_ident(tablename), ', ') as tables
      from pg_tables where schemaname = 'public' and tablename not in ('rate_limits', 'jobs')`;
    await $client.unsafe(`lock ${all?.tables} in share mode`);
    let answered = 0;
    const sent = requests.map((request) => request().finally(() => answered++));
    const waiting = new Set<number>();
    while (waiting.size + answered < requests.length) {
      await sleep(10);
      for (const { pid } of await db().$client`select pid from pg_locks where not granted`)
        waiting.add(pid);
    }
    return { sent };
  });
  return Promise.all(sent);
}
