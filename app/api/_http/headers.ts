// The CORS, caching and ETag headers that all the APIs share.

import { createHash } from "node:crypto";

export const IDEMPOTENCY_KEY = "Idempotency-Key";
/** Marks the reply to a request that repeats an earlier `Idempotency-Key`. */
export const REPLAYED = "Idempotent-Replayed";

const EXPOSED = "ETag, Retry-After, Content-Disposition";

export function isRead({ method }: Request): boolean {
  return method === "GET" || method === "HEAD";
}

/**
 * Answers a CORS preflight, allowing reads from any site. That is safe because browsers send no
 * cookies when the allowed origin is a wildcard.
 */
export function preflight(allowed: string[]): Response {
  const headers = {
    Allow: allowed.join(", "),
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, HEAD",
    "Access-Control-Allow-Headers": `Authorization, If-None-Match, ${IDEMPOTENCY_KEY}`,
    "Access-Control-Max-Age": "86400",
  };
  return new Response(null, { status: 204, headers });
}

/**
 * Adds the headers of every API reply. Caches must revalidate each time, so that withdrawn data
 * disappears at once. A `personal` reply may be kept only in the caller's private cache.
 */
export function withApiHeaders(request: Request, response: Response, personal: boolean): Response {
  const { headers } = response;
  const cacheable = isRead(request) && response.status < 400;
  headers.set(
    "Cache-Control",
    cacheable ? `${personal ? "private" : "public"}, no-cache` : "no-store",
  );
  headers.append("Vary", "Authorization");
  if (isRead(request)) {
    headers.set("Access-Control-Allow-Origin", "*");
    headers.set("Access-Control-Expose-Headers", EXPOSED);
  }
  return response;
}

/**
 * The ETags in an If-Match or If-None-Match header. The weak prefix `W/` is dropped, because
 * proxies that compress add it.
 */
export function entityTags(header: string | null): string[] {
  return header?.split(",").map((tag) => tag.trim().replace(/^W\//, "")) ?? [];
}

export interface ReplyOptions {
  status?: number;
  headers?: Record<string, string>;
  /**
   * A record's version. It becomes the start of the ETag, so that it can be read back from
   * `If-Match`.
   */
  version?: number;
}

/** A buffered reply with its ETag, or a 304 when the caller has it already. */
export function etagResponse(
  request: Request,
  body: string,
  type: string,
  { status = 200, headers, version }: ReplyOptions = {},
): Response {
  const bytes = Buffer.from(body);
  const digest = createHash("sha256").update(bytes).digest("base64url").slice(0, 22);
  const ETag = version === undefined ? `"${digest}"` : `"${version}.${digest}"`;
  const cachedTags = entityTags(request.headers.get("if-none-match"));
  if (isRead(request) && (cachedTags.includes(ETag) || cachedTags.includes("*"))) {
    return new Response(null, { status: 304, headers: { ETag } });
  }
  return new Response(bytes, { status, headers: { ...headers, ETag, "Content-Type": type } });
}
