// The route handler of the CKAN-compatible API. It runs the action that the URL names, and wraps
// the result or error in CKAN's envelope.

import { authenticateAndRateLimit } from "@/app/api/_http/caller";
import { type ApiFailure, apiFailureOf } from "@/app/api/_http/failure";
import { preflight, withApiHeaders } from "@/app/api/_http/headers";
import { jsonResponse } from "@/app/api/_http/json";
import { siteLink } from "@/lib/base/environment";
import { describeProblem } from "@/lib/base/errors/describe";
import { Refusal } from "@/lib/base/errors/refusal";
import { retryOnStaleView } from "@/lib/base/errors/stale-view";
import { portalOf } from "@/lib/metadata/facts";
import { readSite } from "@/lib/site/settings";
import { ACTIONS } from "./actions";
import { readArguments } from "./arguments";

/** Maps our HTTP status to CKAN's status and error type. Clients depend on the exact type names. */
const ERROR_TYPES: Record<number, [status: number, type: string]> = {
  400: [400, "Bad Request"],
  401: [403, "Authorization Error"],
  403: [403, "Authorization Error"],
  404: [404, "Not Found Error"],
  413: [413, "Bad Request"],
  422: [409, "Validation Error"],
  429: [429, "Rate Limit Error"],
};

function errorResponse(help: string, failure: ApiFailure): Response {
  const [status, __type] = ERROR_TYPES[failure.status] ?? [failure.status, "Internal Server Error"];
  const messages = Object.entries(failure.fields).map(([path, problem]) => [
    // A problem inside a list or an object is reported under the name of the whole argument.
    path.replace(/(?<=^filters)\..*|\.\d+$/s, ""),
    [describeProblem(problem)],
  ]);
  const error = { message: describeProblem(failure), ...Object.fromEntries(messages), __type };
  return Response.json({ help, success: false, error }, { status, headers: failure.headers });
}

/**
 * CKAN's clients send the API key without a scheme. A header with a scheme is left for
 * `authenticateAndRateLimit` (Bearer) or a reverse proxy (Basic).
 */
function bareKeys({ headers }: Request): string[] {
  const values = [headers.get("authorization") ?? "", headers.get("x-ckan-api-key") ?? ""];
  return values.filter((value) => /^\S+$/.test(value));
}

export async function answerAction(request: Request): Promise<Response> {
  if (request.method === "OPTIONS") return preflight(["GET", "HEAD", "POST", "OPTIONS"]);
  const { pathname: path, searchParams: params } = new URL(request.url);
  const name = path.slice(path.lastIndexOf("/") + 1);
  const help = siteLink("/api/3/action/status_show");
  let personal = true;

  async function answer(): Promise<Response> {
    const keys = [...params.getAll("api_key"), ...bareKeys(request)];
    const actor = await authenticateAndRateLimit(
      request,
      new URLSearchParams(keys.map((key) => ["api_key", key])),
    );
    personal = actor.userId !== null;
    const action = ACTIONS.get(name);
    const known = [...ACTIONS.keys()].join(", ");
    if (!action) throw new Refusal("bad_argument", "action_unknown", { name, known });
    const given = await readArguments(request, params);
    const site = await readSite();
    const [portal, locale] = [portalOf(site), site.defaultLocale];
    const result = await retryOnStaleView(async () =>
      action({ actor, portal, locale, path, given }),
    );
    return jsonResponse(request, { help, success: true, result });
  }

  const response = await answer().catch((error) => errorResponse(help, apiFailureOf(error)));
  response.headers.append("Vary", "X-CKAN-API-Key");
  return withApiHeaders(request, response, personal);
}
