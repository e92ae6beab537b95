import { actorOfRequest } from "@/app/_auth/request";
import { authenticateAndRateLimit } from "@/app/api/_http/caller";
import { apiFailureOf } from "@/app/api/_http/failure";
import { preflight, withApiHeaders } from "@/app/api/_http/headers";
import { problemResponse } from "@/app/api/_http/problem";
import { refusedFileResponse } from "@/app/api/_http/refusal-page";
import { Refusal } from "@/lib/base/errors/refusal";
import { retryOnStaleView } from "@/lib/base/errors/stale-view";
import type { Operation } from "./operation";

export const API_ROOT = "/api/v1";

function patternOf({ path, choices }: Operation): RegExp {
  const source = path
    .replaceAll(".", "\\.")
    .replace(/\{(\w+)\}/g, (_, name) => `(?<${name}>${choices?.[name]?.join("|") ?? "[^/]+"})`);
  return new RegExp(`^${API_ROOT}${source}$`);
}

function allowedMethods(found: { operation: Operation }[]): string[] {
  const methods = found.map(({ operation }) => operation.method);
  return [...methods, ...(methods.includes("GET") ? ["HEAD"] : []), "OPTIONS"];
}

function methodNotAllowed(method: string, allowed: string): Response {
  return problemResponse({
    status: 405,
    code: "method_not_allowed",
    params: { method, allowed },
    fields: {},
    headers: { Allow: allowed },
  });
}

/** One route handler for all of these operations. */
export function router(operations: readonly Operation[]): (request: Request) => Promise<Response> {
  const routes = operations.map((operation) => ({ operation, pattern: patternOf(operation) }));

  return async (request) => {
    const { pathname, searchParams: params } = new URL(request.url);
    const found = routes.filter(({ pattern }) => pattern.test(pathname));
    if (request.method === "OPTIONS") return preflight(allowedMethods(found));
    const method = request.method === "HEAD" ? "GET" : request.method;
    const route = found.find(({ operation }) => operation.method === method);
    let personal = true;

    async function answer(): Promise<Response> {
      const caller = await authenticateAndRateLimit(request, params);
      if (found.length === 0) throw new Refusal("not_found", "route_not_found", { path: pathname });
      if (!route) return methodNotAllowed(method, allowedMethods(found).join(", "));
      const { operation, pattern } = route;
      const actor =
        operation.acceptsCookie && caller.userId === null ? await actorOfRequest(request) : caller;
      personal = operation.acceptsCookie || actor.userId !== null;
      const path = { ...pattern.exec(pathname)?.groups };
      const run = () => operation.run({ request, actor, params, path });
      return method === "GET" ? retryOnStaleView(run) : run();
    }

    const isFile = Array.isArray(route?.operation.reply);
    const response = await answer().catch((error) => {
      const failure = apiFailureOf(error);
      return isFile ? refusedFileResponse(request, failure) : problemResponse(failure);
    });
    return withApiHeaders(request, response, personal);
  };
}
