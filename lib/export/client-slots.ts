import { setTimeout as sleep } from "node:timers/promises";
import { DOWNLOAD_SLOTS } from "@/db/connection";
import { Refusal } from "@/lib/base/errors/refusal";

export const SLOTS_OF_ONE_CLIENT = DOWNLOAD_SLOTS / 2;
export const DOWNLOAD_RETRY_SECONDS = 30;
const WAIT_MILLISECONDS = 3000;
const POLL_MILLISECONDS = 50;

// The counts are kept on `globalThis`, because Next.js bundles a copy of this module for each
// route.
const shared = globalThis as { datacampDownloads?: Map<string, number> };

/** Runs a download in one of the client's slots, so that some are always left for others. */
export async function withClientSlot(client: string, download: () => Promise<void>): Promise<void> {
  shared.datacampDownloads ??= new Map();
  const running = shared.datacampDownloads;
  const held = () => running.get(client) ?? 0;
  for (let waited = 0; held() >= SLOTS_OF_ONE_CLIENT; waited += POLL_MILLISECONDS) {
    if (waited >= WAIT_MILLISECONDS) {
      const params = { max: SLOTS_OF_ONE_CLIENT, seconds: DOWNLOAD_RETRY_SECONDS };
      throw new Refusal("rate_limited", "too_many_downloads", params);
    }
    await sleep(POLL_MILLISECONDS);
  }
  running.set(client, held() + 1);
  try {
    await download();
  } finally {
    if (held() > 1) running.set(client, held() - 1);
    else running.delete(client);
  }
}
