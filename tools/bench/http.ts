// With `node:http`, which adds less time of its own than `fetch`.
import { get, type IncomingMessage } from "node:http";
import type { Reply } from "./contender";

export function request(url: string): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    get(url, (reply) =>
      reply.statusCode === 200 ? resolve(reply) : reject(new Error(`${reply.statusCode}: ${url}`)),
    ).on("error", reject);
  });
}

export async function text(url: string): Reply<string> {
  const chunks: Buffer[] = await (await request(url)).toArray();
  return () => Buffer.concat(chunks).toString();
}

export async function json<Body, Result>(url: string, pick: (body: Body) => Result): Reply<Result> {
  const body = await text(url);
  return () => pick(JSON.parse(body()));
}
