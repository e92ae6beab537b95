import { undocumented } from "../openapi";
import type { Caller } from "./callers";
import { callOf, sendCall } from "./requests";
import type { Row } from "./table";

/** Resolves to "allowed", "refused", or else what went wrong. */
type Attempt = (caller: Caller, origin?: string) => Promise<string>;

async function actionVerdict(response: Response) {
  const text = await response.text();
  if (response.headers.has("x-action-redirect") || /^\w+:\{"ok":true/m.test(text)) return "allowed";
  const refusal = /^\w+:\{"ok":false,"kind":"(unauthenticated|forbidden|not_found)"/m;
  return refusal.test(text) ? "refused" : `${response.status} ${text.slice(-300)}`;
}

async function verdict(response: Response, route = "") {
  const text = await response.text();
  const departure = route.includes(" /api/v1/") && undocumented(route, response, text);
  if (departure) return departure;
  const toSignIn = /^\/en\/login\b/.test(response.headers.get("location") ?? "");
  if (toSignIn || [401, 403, 404].includes(response.status)) return "refused";
  return response.status < 400 ? "allowed" : `${response.status} ${text.slice(0, 300)}`;
}

/** Makes what the row acts upon, and returns the way to try it. */
export async function prepare(url: string, row: Row): Promise<Attempt> {
  const call = await callOf(row);
  return async (caller, origin) => {
    const response = await sendCall(url, call, caller, origin);
    return row.kind === "action" ? actionVerdict(response) : verdict(response, row.name);
  };
}
