import { authenticateAndRateLimit } from "@/app/api/_http/caller";
import { apiFailureOf } from "@/app/api/_http/failure";
import { preflight, withApiHeaders } from "@/app/api/_http/headers";
import { Refusal } from "@/lib/base/errors/refusal";
import { retryOnStaleView } from "@/lib/base/errors/stale-view";
import { badParameter } from "@/lib/query/parameters";
import { errorResponse } from "./error-response";
import { METHODS } from "./methods";

async function answer(request: Request): Promise<Response> {
  const { pathname, searchParams: params } = new URL(request.url);
  const actor = await authenticateAndRateLimit(request, params);
  if (actor.userId === null) throw new Refusal("unauthenticated", "key_required");
  const [name = "", ...suffixes] = pathname.slice("/api/".length).split(".");
  const method = METHODS.get(name);
  if (!method) {
    throw new Refusal("bad_argument", "method_unknown", { known: [...METHODS.keys()].join(", ") });
  }
  const format = suffixes.join(".") || params.get("format") || undefined;
  if (format && !method.formats.includes(format)) {
    const allowed = method.formats.join(", ");
    throw badParameter("format", { code: "value_not_allowed", params: { allowed } });
  }
  return retryOnStaleView(() => method.answer({ request, actor, params, format }));
}

/** The classic API, version 100. */
export async function GET(request: Request): Promise<Response> {
  const response = await answer(request).catch((error) => errorResponse(apiFailureOf(error)));
  return withApiHeaders(request, response, true);
}

export function OPTIONS(): Response {
  return preflight(["GET", "HEAD", "OPTIONS"]);
}
