import { createHash } from "node:crypto";

export const IDEMPOTENCY_KEY = "Idempotency-Key";
/** Marks the reply to a request that came again with the same key. */
export const REPLAYED = "Idempotent-Replayed";

const EXPOSED = "ETag, Retry-After, Content-Disposition";

export function isRead({ method }: Request): boolean {
  return method === "GET" || method === "HEAD";
}

/** Lets scripts of any site read. Browsers send no cookies where the origin is a wildcard. */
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
 * The headers of every API reply. A cache must ask again each time, so that what was withdrawn is
 * gone at once, and only the caller's own may keep a `personal` reply.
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

/** The tags of an If-Match or If-None-Match header. Proxies that compress mark them as weak. */
export function entityTags(header: string | null): string[] {
  return header?.split(",").map((tag) => tag.trim().replace(/^W\//, "")) ?? [];
}

export interface ReplyOptions {
  status?: number;
  headers?: Record<string, string>;
  /** Starts the ETag, where `If-Match` can find it again. */
  version?: number;
}

/** A whole reply with its ETag, or a 304 when the caller has it already. */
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
