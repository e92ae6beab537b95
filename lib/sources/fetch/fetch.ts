// Downloads a source's file over HTTP, with redirects, cookies, conditional requests and limits on
// size and time.

import { createHash } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { CookieJar } from "tough-cookie";
import type { Edition } from "@/db/schema/sources";
import { isRefusal, Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import type { InputFile } from "@/lib/import/input-file";
import { pastLimit } from "@/lib/import/read/settings";
import { withSpooled } from "@/lib/import/uploads/spool";
import { request } from "./request";
import { checkedUrl, fileNameOf } from "./url";

const FETCH_LIMITS = {
  /** The largest file, counted after decompression. */
  bytes: LIMITS.uploadBytes as number,
  redirects: 5,
  idleMilliseconds: 60_000,
  totalMilliseconds: 30 * 60_000,
};

const HEADERS = { "User-Agent": "Datacamp", Accept: "*/*", "Accept-Encoding": "gzip" };
const REDIRECTS = [301, 302, 303, 307, 308];

/** The HTTP validators of a file, by which a server can answer that we already have it. */
export type Validators = Pick<Edition, "etag" | "lastModified" | "address">;

export interface Fetched extends Validators, Pick<Edition, "hash" | "charset" | "framing"> {
  file: InputFile;
}

export interface FetchOptions {
  known?: Validators | null | undefined;
  signal?: AbortSignal | undefined;
  limits?: Partial<typeof FETCH_LIMITS>;
}

const isGzipped = (headers: IncomingHttpHeaders): boolean =>
  /^(x-)?gzip$/i.test(headers["content-encoding"] ?? "");

function decompressed(response: IncomingMessage): Readable {
  return isGzipped(response.headers) ? pipeline(response, createGunzip(), () => {}) : response;
}

/** The URL without its user name and password. */
const plainAddress = ({ origin, pathname, search }: URL): string => origin + pathname + search;

/** The address is stored as a hash, because it may hold a token. */
const addressHash = (url: URL): string =>
  createHash("sha256").update(plainAddress(url)).digest("hex");

/**
 * The headers of a conditional request. Validators apply only to the address that they came from.
 */
function conditionFor(url: URL, known: FetchOptions["known"]): Record<string, string> | undefined {
  if (known?.address !== addressHash(url)) return undefined;
  if (known.etag) return { "If-None-Match": known.etag };
  return known.lastModified ? { "If-Modified-Since": known.lastModified } : undefined;
}

/**
 * Whether a "not modified" reply is really about another file. Servers also send it when the file
 * was replaced by one with an older date.
 */
function isOtherFile({ headers }: IncomingMessage, known: FetchOptions["known"]): boolean {
  const modified = headers["last-modified"];
  return !known?.etag && modified !== undefined && modified !== known?.lastModified;
}

function versionOf(url: URL, headers: IncomingHttpHeaders): Omit<Fetched, "file" | "hash"> {
  const charset = /;\s*charset="?([\w.:-]{1,40})/i.exec(headers["content-type"] ?? "")?.[1];
  // A gzip stream ends with its own length and checksum.
  const hasLength = headers["content-length"] !== undefined || isGzipped(headers);
  const framing = hasLength ? "length" : headers["transfer-encoding"] ? "chunked" : "none";
  // A body of unknown length may be cut off, so its validators are not kept: the server would
  // answer "not modified" for the complete file.
  const { etag, "last-modified": lastModified } =
    framing === "none" ? ({} as typeof headers) : headers;
  return {
    etag,
    lastModified,
    address: addressHash(url),
    charset: charset?.toLowerCase(),
    framing,
  };
}

/**
 * Downloads a file to a temporary place and keeps it while `work` runs. `work` gets undefined if
 * the server says that the `known` file is unchanged.
 */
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
  const { origin, username, password } = url;
  const cookies = new CookieJar();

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

  async function ask(condition?: Record<string, string>): Promise<IncomingMessage> {
    const cookie = await cookies.getCookieString(plainAddress(url));
    const headers = { ...HEADERS, ...condition, ...(cookie && { Cookie: cookie }) };
    const response = await request(url, { headers, idleMilliseconds, signal: over.signal });
    for (const given of response.headers["set-cookie"] ?? []) {
      await cookies.setCookie(given, plainAddress(url), { ignoreError: true });
    }
    if (!condition || response.statusCode !== 304 || !isOtherFile(response, known)) return response;
    response.destroy();
    return ask();
  }

  async function follow(): Promise<IncomingMessage> {
    for (let followed = 0; ; followed++) {
      const response = await ask(conditionFor(url, known));
      const { location } = response.headers;
      if (!location || !REDIRECTS.includes(response.statusCode ?? 0)) return response;
      response.destroy();
      if (followed === redirects) throw new Refusal("invalid", "source_redirects", { redirects });
      // Node.js reads a header as Latin-1.
      const next = checkedUrl(Buffer.from(location, "latin1").toString(), url);
      if (next.origin === origin && !next.username) Object.assign(next, { username, password });
      url = next;
    }
  }

  async function* bodyOf(response: IncomingMessage): AsyncGenerator<Buffer> {
    try {
      yield* decompressed(response);
      // If we aborted a reply that has no length, its stream ends as if it were complete. So check
      // for that.
      over.signal.throwIfAborted();
    } catch (error) {
      explain(error);
    }
  }

  try {
    const response = await follow().catch(explain);
    const { statusCode: status = 0, headers: told } = response;
    if (status === 304 && conditionFor(url, known)) return await work();
    if (status !== 200) {
      const kind = status >= 500 || status === 429 ? "unavailable" : "invalid";
      throw new Refusal(kind, "source_status", { host: url.host, status: String(status) });
    }
    if (Number(told["content-length"]) > bytes) throw pastLimit("file_too_large", bytes);
    return await withSpooled(
      { name, body: bodyOf(response) },
      (file, hash) => work({ file, hash, ...versionOf(url, told) }),
      { bytes, code: "file_too_large" },
    );
  } finally {
    clearTimeout(deadline);
    over.abort();
  }
}
