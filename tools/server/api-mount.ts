// Serves the two busiest API reads without Next.js, whose routing takes a quarter of the server's
// processor time for a page of records. They are the same operations behind the same router as in
// app/api/v1, so keys, rate limits and errors work alike.

import { router } from "@/app/api/v1/_core/router";
import { RECORD_READS } from "@/app/api/v1/_operations/record-reads";
import { search } from "@/app/api/v1/_operations/search";
import { SECURITY_HEADERS } from "@/lib/base/http/security-headers";
import type { Handler } from "./http";

/** Only reads whose reply is one JSON document: nothing here streams. */
const MOUNTED_PATHS = /^\/api\/v1\/(search|datasets\/\w+\/records)(\?|$)/;
const answer = router([search, ...RECORD_READS]);

export function withApiMount(handle: Handler): Handler {
  return async (request, response) => {
    const { method, url = "" } = request;
    if (method !== "GET" || !MOUNTED_PATHS.test(url)) return handle(request, response);
    const headers = request.headers as Record<string, string>;
    const reply = await answer(new Request(`http://localhost${url}`, { headers }));
    const body = Buffer.from(await reply.arrayBuffer());
    for (const [name, value] of [...Object.entries(SECURITY_HEADERS), ...reply.headers]) {
      response.setHeader(name, value);
    }
    if (body.length > 0) response.setHeader("Content-Length", body.length);
    response.statusCode = reply.status;
    response.end(body);
  };
}
