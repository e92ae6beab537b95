import { offeredHandler } from "@/lib/http/api-handler";
import { SECURITY_HEADERS } from "@/lib/http/security-headers";
import type { Handler } from "./http";

/** Whole JSON replies that need nothing of Next.js. */
const QUICK_READS = /^\/api\/v1\/(search|datasets\/\w+\/records)(\?|$)/;

/** Hands the commonest reads straight to their route handler: routing took a third of their time. */
export function withApiShortcut(handle: Handler): Handler {
  return async (request, response) => {
    const { method, url = "" } = request;
    const answer = method === "GET" && QUICK_READS.test(url) && offeredHandler();
    if (!answer) return handle(request, response);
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
