// Reads and writes JSON bodies without losing digits of numbers, and limits the size of requests.

import { LosslessNumber, parse, stringify } from "lossless-json";
import { Refusal } from "@/lib/base/errors/refusal";
import { LIMITS } from "@/lib/base/limits";
import { etagResponse, type ReplyOptions } from "./headers";

function bodyTooLarge(): Refusal {
  return new Refusal("too_large", "body_too_large", { mebibytes: LIMITS.jsonBytes / 2 ** 20 });
}

export async function readBytes({ body, headers }: Request): Promise<Buffer> {
  if (Number(headers.get("content-length")) > LIMITS.jsonBytes) throw bodyTooLarge();
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > LIMITS.jsonBytes) throw bodyTooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

/**
 * Returns a JavaScript number if that keeps every digit, and otherwise a `LosslessNumber`, as for
 * `1.50`.
 */
function readNumber(digits: string): number | LosslessNumber {
  return String(Number(digits)) === digits ? Number(digits) : new LosslessNumber(digits);
}

export function parseJson(bytes: Buffer): unknown {
  try {
    return parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes), null, readNumber);
  } catch (error) {
    const reason = error instanceof Error ? error.message.slice(0, 200) : "";
    throw new Refusal("bad_argument", "body_not_json", { reason });
  }
}

/**
 * Parses the request's body as JSON whatever its Content-Type, because `curl -d` labels JSON as a
 * form.
 */
export async function readJson(request: Request): Promise<unknown> {
  return parseJson(await readBytes(request));
}

/** Writes a `LosslessNumber` with all its digits. */
export function jsonResponse(request: Request, value: unknown, options?: ReplyOptions): Response {
  return etagResponse(request, `${stringify(value)}\n`, "application/json", options);
}
