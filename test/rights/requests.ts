// Turns a row of the rights table into a request, as a browser or a script would send it.
import type { Submission } from "@/app/_actions/result";
import type { Caller } from "./callers";
import { builtActions } from "./discover";
import type { RouteCall, Row } from "./table";

export type RowCall =
  | { kind: "action"; name: string; input: unknown; submission?: Submission }
  | (RouteCall & { kind: "route"; method: string; path: string })
  | { kind: "page"; path: string; body?: undefined };

/** Makes what the row acts upon. */
export async function callOf(row: Row): Promise<RowCall> {
  const given = typeof row.given === "function" ? await row.given() : row.given;
  if (row.kind === "action") return { kind: "action", name: row.name, input: given };
  if (row.kind === "page") return { kind: "page", path: `/en${given}` };
  const [method = "", folder = ""] = row.name.split(" ");
  const call: RouteCall = typeof given === "string" ? { path: given } : given;
  return { ...call, kind: "route", method, path: call.path ?? folder };
}

function send(address: string, { cookie }: Caller, request: RequestInit): Promise<Response> {
  const headers = { ...(cookie && { cookie }), ...request.headers };
  return fetch(address, { ...request, headers, redirect: "manual" });
}

let actions: ReturnType<typeof builtActions> | undefined;

export function sendCall(
  url: string,
  call: RowCall,
  caller: Caller,
  origin = url,
): Promise<Response> {
  if (call.kind === "page") return send(url + call.path, caller, {});
  if (call.kind === "action") {
    actions ??= builtActions();
    const built = actions.find((action) => action.name === call.name);
    if (!built) throw new Error(`The build has no action ${call.name}.`);
    return send(url + built.path, caller, {
      method: "POST",
      // The last header spares the server the page that it would render after the action.
      headers: { origin, "next-action": built.id, "x-action-forwarded": "1" },
      body: JSON.stringify([call.input, "en", ...(call.submission ? [call.submission] : [])]),
    });
  }
  const { method, path, body } = call;
  const isText = body === undefined || typeof body === "string";
  const keyed = path.replace("api_key=KEY", caller.key ? `api_key=${caller.key}` : "");
  const headers = {
    origin,
    ...(!isText && { "content-type": "application/json" }),
    ...(caller.key && keyed === path && { authorization: `Bearer ${caller.key}` }),
    ...call.headers,
  };
  return send(url + keyed, caller, { method, headers, body: isText ? body : JSON.stringify(body) });
}
