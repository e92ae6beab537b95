// Streams an export to a client from one database snapshot. It stops if the client leaves or
// stalls, or if the snapshot blocks a change of the table.

import { EventEmitter, once } from "node:events";
import { DOWNLOAD_SLOTS } from "@/db/connection";
import { databaseCode } from "@/lib/base/errors/database";
import { Refusal } from "@/lib/base/errors/refusal";
import { log } from "@/lib/base/log";
import { type Snapshot, withSnapshot } from "@/lib/datastore/read";
import type { Plan } from "@/lib/query/plan";
import { DOWNLOAD_RETRY_SECONDS, withClientSlot } from "./client-slots";

const STALL_MILLISECONDS = 120_000;
const WATCH_MILLISECONDS = 500;

export type Chunk = Uint8Array | string;

/**
 * Yields a file in chunks. It can still refuse with a proper error until its first chunk, so it
 * must hold that back until the first rows are read.
 */
export type Writer = (snapshot: Snapshot) => AsyncIterable<Chunk>;

export interface DownloadOptions {
  /** Identifies the client, whose concurrent downloads are limited. */
  client: string;
  /** The request's signal, which fires when the client disconnects. */
  signal?: AbortSignal;
  /** How long the client may read nothing before it is disconnected. */
  stallMilliseconds?: number;
}

function asDownloadError(error: unknown): unknown {
  if (databaseCode(error) !== "QUEUE_TIMEOUT") return error;
  const params = { max: DOWNLOAD_SLOTS, seconds: DOWNLOAD_RETRY_SECONDS };
  return new Refusal("unavailable", "downloads_busy", params);
}

/**
 * Resolves once the first bytes exist, so that an earlier failure can still become an error
 * response. A later failure errors the stream, so half a file never looks complete.
 */
export function openDownload(
  plan: Plan,
  write: Writer,
  { client, signal, stallMilliseconds = STALL_MILLISECONDS }: DownloadOptions,
): Promise<ReadableStream<Uint8Array>> {
  const stop = new AbortController();
  const leave = () => stop.abort(new Refusal("unavailable", "download_interrupted"));
  if (signal?.aborted) leave();
  signal?.addEventListener("abort", leave, { once: true });

  const demand = new EventEmitter();
  let output: ReadableStreamDefaultController<Uint8Array>;
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => {
      output = controller;
    },
    pull: () => void demand.emit("pull"),
    cancel: leave,
  });

  async function deliver(chunk: Chunk): Promise<void> {
    if (!output.desiredSize) {
      const stalled = setTimeout(leave, stallMilliseconds);
      await once(demand, "pull", { signal: stop.signal }).finally(() => clearTimeout(stalled));
    }
    stop.signal.throwIfAborted();
    output.enqueue(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
  }

  return new Promise((resolve, reject) => {
    let begun = false;
    async function send(snapshot: Snapshot): Promise<void> {
      const giveWay = async () =>
        (await snapshot.blocksSchemaChange().catch(() => false)) && leave();
      const watch = setInterval(giveWay, WATCH_MILLISECONDS);
      try {
        for await (const chunk of write(snapshot)) {
          await deliver(chunk);
          begun = true;
          resolve(body);
        }
      } catch (error) {
        // Cancels the running statement, which the rollback would otherwise wait for.
        stop.abort(error);
        throw error;
      } finally {
        clearInterval(watch);
      }
    }
    withClientSlot(client, () => withSnapshot(plan, stop.signal, send))
      .then(() => {
        output.close();
        resolve(body);
      })
      .catch((error) => {
        const err = asDownloadError(stop.signal.reason ?? error);
        if (begun && !(err instanceof Refusal)) log.error({ err }, "A download failed");
        output.error(err);
        reject(err);
      });
  });
}

/**
 * Yields `head`, the chunks and `tail`. The head is held back until the first chunk, so that a
 * failing query still gives an error response.
 */
export async function* framed(
  head: string,
  chunks: AsyncIterable<Chunk>,
  tail = "",
): AsyncGenerator<Chunk> {
  let waiting = head;
  for await (const chunk of chunks) {
    if (waiting) yield waiting;
    waiting = "";
    yield chunk;
  }
  if (waiting + tail) yield waiting + tail;
}
