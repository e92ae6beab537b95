// Sends forms to a running portal, as a browser does with and without JavaScript.
import { POSTED, postedValues } from "@/app/_actions/posted";
import type { ActionResult, Submission } from "@/app/_actions/result";
import type { Caller } from "../rights/callers";
import { builtActions } from "../rights/discover";

export type Typed = Record<string, string | boolean | string[]>;

export interface Client extends Caller {
  url: string;
}

const ENTITIES: Record<string, string> = { quot: '"', "#x27": "'", lt: "<", gt: ">", amp: "&" };

function textOf(html: string) {
  return html.replace(/&(quot|#x27|lt|gt|amp);/g, (_, name) => ENTITIES[name] ?? "");
}

function attribute(tag: string, name: string) {
  const value = new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
  return value === undefined ? undefined : textOf(value);
}

/** What a browser would post of a form that nobody has touched. */
function controlsOf(html: string) {
  const data = new FormData();
  const controls = /<input([^>]*)>|<(select|textarea)([^>]*)>(.*?)<\/\2>/gs;
  for (const [, input, kind, other = "", inner = ""] of html.matchAll(controls)) {
    const tag = input ?? other;
    const name = attribute(tag, "name");
    const isOff = /type="(checkbox|radio)"/.test(tag) && attribute(tag, "checked") === undefined;
    if (!name || isOff || attribute(tag, "disabled") !== undefined) continue;
    if (kind === "select") {
      const options = [...inner.matchAll(/<option([^>]*)>([^<]*)/g)];
      const [, option = "", label = ""] =
        options.find(([all]) => all.includes(' selected=""')) ?? options[0] ?? [];
      data.append(name, attribute(option, "value") ?? textOf(label));
    } else data.append(name, kind ? textOf(inner) : (attribute(tag, "value") ?? ""));
  }
  return data;
}

/** Types into the controls. A list ticks exactly those checkboxes. */
function fill(data: FormData, typed: Typed) {
  for (const [name, value] of Object.entries(typed)) {
    data.delete(name);
    for (const each of [value].flat()) if (each !== false) data.append(name, String(each));
  }
  return data;
}

export interface Sent {
  /** The words of the refusal at the top of the form. */
  refusal?: string;
  /** The form that came back with it. */
  form?: OpenForm;
}

export interface OpenForm {
  /** Its values, with these typed in. */
  values(typed?: Typed): Record<string, unknown>;
  /** Without `button`, it is sent by its usual one. */
  send(typed?: Typed, button?: string): Promise<Sent>;
}

function formIn(client: Client, path: string, page: string, control: string): OpenForm | undefined {
  const html = page
    .match(/<form.*?<\/form>/gs)
    ?.findLast((each) => each.includes(`name="${control}"`));
  if (!html) return undefined;
  async function send(typed: Typed = {}, button?: string): Promise<Sent> {
    const body = fill(controlsOf(String(html)), typed);
    if (button) {
      const tag = new RegExp(`<button([^>]*)>${button}<`).exec(String(html))?.[1] ?? "";
      body.set(POSTED.settle, attribute(tag, "value") ?? "");
    }
    const headers = { origin: client.url, cookie: client.cookie ?? "" };
    const response = await fetch(client.url + path, {
      method: "POST",
      headers,
      body,
      redirect: "manual",
    });
    const next = await response.text();
    if (response.status === 303) return {};
    if (!response.ok) return { refusal: String(response.status) };
    const alert = /<div role="alert".*?<\/div><\/div>/s.exec(next)?.[0];
    const refusal = alert && textOf(alert.replace(/<[^>]*>/g, " "));
    return { refusal, form: formIn(client, path, next, control) };
  }
  return { values: (typed = {}) => postedValues(fill(controlsOf(html), typed)), send };
}

/** The last form of this page that has this control, in a browser without JavaScript. */
export async function openForm(client: Client, page: string, control: string): Promise<OpenForm> {
  const path = `/en${page}`;
  const response = await fetch(client.url + path, { headers: { cookie: client.cookie ?? "" } });
  const form = formIn(client, path, await response.text(), control);
  if (!form) throw new Error(`${path} (${response.status}) has no form with ${control}.`);
  return form;
}

export interface Answer {
  result?: ActionResult<unknown>;
  redirect?: string;
  notice?: string;
  signsIn: boolean;
}

/** Calls an action as a page's scripts do. */
export async function call(
  { url, cookie = "" }: Client,
  name: string,
  input: object,
  submission?: Submission,
): Promise<Answer> {
  const built = builtActions().find((action) => action.name === name);
  const response = await fetch(url + built?.path, {
    method: "POST",
    // The last header spares the server the page that it would render after the action.
    headers: { origin: url, cookie, "next-action": `${built?.id}`, "x-action-forwarded": "1" },
    body: JSON.stringify([input, "en", submission]),
    redirect: "manual",
  });
  const result = /^\w+:(\{"ok":.*)$/m.exec(await response.text())?.[1];
  const cookies = response.headers.getSetCookie();
  const notice = /datacamp-notice=[^%]*%20([^;]*)/.exec(cookies.join())?.[1];
  return {
    result:
      result && JSON.parse(result, (_, value) => (value === "$undefined" ? undefined : value)),
    redirect: response.headers.get("x-action-redirect") ?? undefined,
    notice: notice && decodeURIComponent(notice),
    signsIn: cookies.some((line) => line.includes("HttpOnly") && !line.includes("Max-Age=0")),
  };
}
