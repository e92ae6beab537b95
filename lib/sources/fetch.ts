import type { IncomingMessage } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { isRefusal, Refusal } from "@/lib/errors/refusal";
import { pastLimit } from "@/lib/import/read/settings";
import type { FileSource } from "@/lib/import/source";
import { withSpooled } from "@/lib/import/spool";
import { LIMITS } from "@/lib/limits";
import { request } from "./request";
import { checkedUrl, fileNameOf } from "./url";

const FETCH_LIMITS = {
  /** Counted after unpacking. */
  bytes: LIMITS.uploadBytes as number,
  redirects: 5,
  idleMilliseconds: 60_000,
  totalMilliseconds: 30 * 60_000,
};

const REDIRECTS = [301, 302, 303, 307, 308];

/** By which a server can tell that we have its file already. */
export interface Validators {
  etag?: string | undefined;
  lastModified?: string | undefined;
}

export interface Fetched extends Validators {
  file: FileSource;
  hash: string;
}

export interface FetchOptions {
  known?: Validators | null | undefined;
  signal?: AbortSignal | undefined;
  limits?: Partial<typeof FETCH_LIMITS>;
}

function unpacked(response: IncomingMessage): Readable {
  const packed = /^(x-)?gzip$/i.test(response.headers["content-encoding"] ?? "");
  return packed ? pipeline(response, createGunzip(), () => {}) : response;
}

/** Downloads a file and keeps it while `work` runs. That gets nothing if it is the known one. */
export async function withFetched<Result>(
  address: string,
  { known, signal, limits }: FetchOptions,
  work: (fetched?: Fetched) => Promise<Result>,
): Promise<Result> {
  const { bytes, redirects, idleMilliseconds, totalMilliseconds } = { ...FETCH_LIMITS, ...limits };
  signal?.throwIfAborted();
  let url = checkedUrl(address);
  const name = fileNameOf(url);
  const over = new AbortController();
  const deadline = setTimeout(() => over.abort(), totalMilliseconds);
  signal?.addEventListener("abort", () => over.abort(), { signal: over.signal });
  const headers = {
    "User-Agent": "Datacamp",
    Accept: "*/*",
    "Accept-Encoding": "gzip",
    ...(known?.etag && { "If-None-Match": known.etag }),
    ...(known?.lastModified && { "If-Modified-Since": known.lastModified }),
  };

  /** A network error's own message may quote the URL, so only its code is passed on. */
  function explain(error: unknown): never {
    signal?.throwIfAborted();
    if (isRefusal(error)) throw error;
    const { host } = url;
    if (over.signal.aborted) {
      const minutes = totalMilliseconds / 60_000;
      throw new Refusal("unavailable", "source_too_slow", { host, minutes });
    }
    const reason = String((error as NodeJS.ErrnoException).code ?? "EPROTO");
    throw new Refusal("unavailable", "source_unreachable", { host, reason });
  }

  async function follow(): Promise<IncomingMessage> {
    for (let followed = 0; ; followed++) {
      const response = await request(url, { headers, idleMilliseconds, signal: over.signal });
      const { location } = response.headers;
      if (!location || !REDIRECTS.includes(response.statusCode ?? 0)) return response;
      response.destroy();
      if (followed === redirects) throw new Refusal("invalid", "source_redirects", { redirects });
      // Node.js reads a header as Latin-1.
      const next = checkedUrl(Buffer.from(location, "latin1").toString(), url);
      if (next.origin === url.origin && !next.username) {
        Object.assign(next, { username: url.username, password: url.password });
      }
      url = next;
    }
  }

  async function* bodyOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      yield* unpacked(response);
      // A reply without a length looks whole when we have closed its connection ourselves.
      over.signal.throwIfAborted();
    } catch (error) {
      explain(error);
    }
  }

  try {
    const response = await follow().catch(explain);
    const { statusCode: status = 0, headers: told } = response;
    if (status === 304 && (known?.etag || known?.lastModified)) return await work();
    if (status !== 200) {
      const kind = status >= 500 || status === 429 ? "unavailable" : "invalid";
      throw new Refusal(kind, "source_status", { host: url.host, status: String(status) });
    }
    if (Number(told["content-length"]) > bytes) throw pastLimit("file_too_large", bytes);
    return await withSpooled(
      { name, body: bodyOf(response) },
      (file, hash) => work({ file, hash, etag: told.etag, lastModified: told["last-modified"] }),
      { bytes, code: "file_too_large" },
    );
  } finally {
    clearTimeout(deadline);
    over.abort();
  }
}
