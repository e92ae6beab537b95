import type { IncomingMessage, ServerResponse } from "node:http";
import { constants } from "node:zlib";
import compression from "compression";

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

const forPages = compression() as Middleware;

// Compression is what limits the speed of a download. The lowest level takes 40% of the usual time,
// and gives 15% more bytes.
const forApis = compression({
  level: 1,
  brotli: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
  filter: (request, response) =>
    response.getHeader("Content-Type") === "application/x-ndjson" ||
    compression.filter(request, response),
}) as Middleware;

/** Compresses the response. Next.js's own compression has a single level, and skips NDJSON. */
export function compress(request: IncomingMessage, response: ServerResponse): void {
  (request.url?.startsWith("/api/") ? forApis : forPages)(request, response, () => {});
}
