import { undocumented } from "../openapi";
import type { Caller } from "./callers";
import { builtActions } from "./discover";
import type { RouteCall, Row } from "./table";

/** Resolves to "allowed", "refused", or else what went wrong. */
type Attempt = (caller: Caller, origin?: string) => Promise<string>;

function send(address: string, { cookie }: Caller, request: RequestInit) {
  const headers = { ...(cookie && { cookie }), ...request.headers };
  return fetch(address, { ...request, headers, redirect: "manual" });
}

function actionAttempt(url: string, name: string, input: object): Attempt {
  const built = builtActions().find((action) => action.name === name);
  return async (caller, origin = url) => {
    if (!built) return "not in the build";
    const response = await send(url + built.path, caller, {
      method: "POST",
      // The last header spares the server the page that it would render after the action.
      headers: { origin, "next-action": built.id, "x-action-forwarded": "1" },
      body: JSON.stringify([input, "en"]),
    });
    const text = await response.text();
    if (response.headers.has("x-action-redirect") || /^\w+:\{"ok":true/m.test(text))
      return "allowed";
    const refusal = /^\w+:\{"ok":false,"kind":"(unauthenticated|forbidden|not_found)"/m;
    return refusal.test(text) ? "refused" : `${response.status} ${text.slice(-300)}`;
  };
}

async function verdict(response: Response, route = "") {
  const text = await response.text();
  const departure = route.includes(" /api/v1/") && undocumented(route, response, text);
  if (departure) return departure;
  const toSignIn = /^\/en\/login\b/.test(response.headers.get("location") ?? "");
  if (toSignIn || [401, 403, 404].includes(response.status)) return "refused";
  return response.status < 400 ? "allowed" : `${response.status} ${text.slice(0, 300)}`;
}

function routeAttempt(url: string, name: string, call: RouteCall): Attempt {
  const [method, folder = ""] = name.split(" ");
  const { path = folder, body } = call;
  const isText = body === undefined || typeof body === "string";
  return async (caller, origin = url) => {
    const keyed = path.replace("api_key=KEY", caller.key ? `api_key=${caller.key}` : "");
    const headers = {
      origin,
      ...(!isText && { "content-type": "application/json" }),
      ...(caller.key && keyed === path && { authorization: `Bearer ${caller.key}` }),
      ...call.headers,
    };
    const request = { method, headers, body: isText ? body : JSON.stringify(body) };
    return verdict(await send(url + keyed, caller, request), name);
  };
}

/** Makes what the row acts upon, and returns the way to try it. */
export async function prepare(url: string, row: Row): Promise<Attempt> {
  const given = typeof row.given === "function" ? await row.given() : row.given;
  if (row.kind === "action") return actionAttempt(url, row.name, given);
  if (row.kind === "page") {
    return async (caller) => verdict(await send(`${url}/en${given}`, caller, {}));
  }
  return routeAttempt(url, row.name, typeof given === "string" ? { path: given } : given);
}
