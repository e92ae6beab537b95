import { once } from "node:events";
import { request as http, type IncomingMessage } from "node:http";
import { request as https } from "node:https";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";

export interface Asking {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Buffer | AsyncIterable<string>;
  /** The loopback address to come from. */
  from?: string;
  /** The certificate to trust. */
  ca?: Buffer;
}

let visitors = 0;

/** Unlike `fetch`, it can choose its own address. Without one, each request is a new visitor's. */
export async function ask(url: string, { body, from, ...options }: Asking = {}) {
  const localAddress = from ?? `127.0.1.${1 + (visitors++ % 250)}`;
  const send = url.startsWith("https:") ? https : http;
  const request = send(url, { ...options, localAddress, agent: false });
  if (typeof body === "object" && Symbol.asyncIterator in body) Readable.from(body).pipe(request);
  else request.end(body);
  const [response] = (await once(request, "response")) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

/** The page's form with this input, filled in as a browser without JavaScript would send it. */
export async function filledForm(page: string, values: Record<string, string>) {
  const form = page
    .split("<form")
    .find((html) => html.includes(`name="${Object.keys(values)[0]}"`));
  const data = new FormData();
  for (const [input] of String(form).matchAll(/<input type="hidden"[^>]*>/g)) {
    const attribute = (name: string) => new RegExp(` ${name}="([^"]*)"`).exec(input)?.[1] ?? "";
    data.set(attribute("name"), attribute("value").replaceAll("&quot;", '"'));
  }
  for (const [name, value] of Object.entries(values)) data.set(name, value);
  const encoded = new Response(data);
  const type = String(encoded.headers.get("content-type"));
  return { type, body: Buffer.from(await encoded.arrayBuffer()) };
}
